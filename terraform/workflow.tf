locals {
  definition_file = "${path.module}/../infra/run.asl.json"
  steps           = distinct(flatten(regexall("\\$\\{([\\w-]+)\\}", file(local.definition_file))))
}

resource "aws_iam_role" "state_machine" {
  name               = "${var.name}-state-machine"
  assume_role_policy = local.trust.states
}

resource "aws_iam_role_policy" "state_machine" {
  role = aws_iam_role.state_machine.id
  policy = jsonencode({
    Version   = "2012-10-17"
    Statement = [{ Effect = "Allow", Action = "lambda:InvokeFunction", Resource = [for step in local.steps : aws_lambda_function.this[step].arn] }]
  })
}

resource "aws_sfn_state_machine" "this" {
  name       = var.name
  role_arn   = aws_iam_role.state_machine.arn
  definition = templatefile(local.definition_file, { for step in local.steps : step => aws_lambda_function.this[step].arn })
}
