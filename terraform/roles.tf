locals {
  trust = {
    for service in ["lambda", "states", "scheduler"] : service => jsonencode({
      Version   = "2012-10-17"
      Statement = [{ Effect = "Allow", Principal = { Service = "${service}.amazonaws.com" }, Action = "sts:AssumeRole" }]
    })
  }

  # Each function's rights, as {actions, resources}. One with no resources is left out.
  grants = {
    for name, function in local.functions : name => [
      { actions = ["logs:CreateLogStream", "logs:PutLogEvents"], resources = ["${aws_cloudwatch_log_group.function[name].arn}:*"] },
      { actions = ["s3:GetObject"], resources = [for key in function.reads : "${local.data_bucket.arn}/${key}"] },
      { actions = ["s3:PutObject"], resources = [for key in function.writes : "${local.data_bucket.arn}/${key}"] },
      # Without this, S3 answers 403 instead of 404 for a result that is not there yet.
      { actions = ["s3:ListBucket"], resources = length(function.reads) > 0 ? [local.data_bucket.arn] : [] },
      { actions = ["kms:Decrypt", "kms:GenerateDataKey"], resources = length(concat(function.reads, function.writes)) > 0 ? [aws_kms_key.this.arn] : [] },
      { actions = ["sns:Publish"], resources = function.publishes ? [aws_sns_topic.this.arn] : [] },
      { actions = ["states:StartExecution"], resources = function.starts ? [local.state_machine_arn] : [] },
      { actions = ["sqs:SendMessage"], resources = function.starts ? [aws_sqs_queue.dead_letters.arn] : [] },
    ]
  }
}

resource "aws_iam_role" "function" {
  for_each           = local.functions
  name               = "${var.name}-${each.key}"
  assume_role_policy = local.trust.lambda
}

resource "aws_iam_role_policy" "function" {
  for_each = local.functions
  role     = aws_iam_role.function[each.key].id
  policy = jsonencode({
    Version = "2012-10-17"
    Statement = [
      for grant in local.grants[each.key] : { Effect = "Allow", Action = grant.actions, Resource = grant.resources }
      if length(grant.resources) > 0
    ]
  })
}

resource "aws_iam_role" "regulator" {
  count = length(var.regulator_principals) > 0 ? 1 : 0
  name  = "${var.name}-regulator"
  assume_role_policy = jsonencode({
    Version = "2012-10-17"
    Statement = [merge(
      { Effect = "Allow", Principal = { AWS = var.regulator_principals }, Action = "sts:AssumeRole" },
      var.regulator_external_id == null ? {} : { Condition = { StringEquals = { "sts:ExternalId" = var.regulator_external_id } } },
    )]
  })
}

resource "aws_iam_role_policy" "regulator" {
  count = length(aws_iam_role.regulator)
  role  = aws_iam_role.regulator[0].id
  policy = jsonencode({
    Version = "2012-10-17"
    Statement = [
      { Effect = "Allow", Action = "s3:GetObject", Resource = "${local.data_bucket.arn}/outbox/*" },
      { Effect = "Allow", Action = "s3:ListBucket", Resource = local.data_bucket.arn, Condition = { StringLike = { "s3:prefix" = "outbox/*" } } },
      { Effect = "Allow", Action = "kms:Decrypt", Resource = aws_kms_key.this.arn, Condition = { StringEquals = { "kms:ViaService" = "s3.${local.region}.amazonaws.com" } } },
    ]
  })
}

# For the people who upload runs, or use submit, status and fetch. The module attaches it to nobody.
resource "aws_iam_policy" "operator" {
  name = "${var.name}-operator"
  policy = jsonencode({
    Version = "2012-10-17"
    Statement = [
      { Effect = "Allow", Action = "s3:PutObject", Resource = [for folder in ["inbox", "month-end", "submitted"] : "${local.data_bucket.arn}/${folder}/*"] },
      { Effect = "Allow", Action = ["s3:GetObject", "s3:ListBucket"], Resource = [local.data_bucket.arn, "${local.data_bucket.arn}/*"] },
      { Effect = "Allow", Action = ["kms:Decrypt", "kms:GenerateDataKey"], Resource = aws_kms_key.this.arn },
      { Effect = "Allow", Action = ["states:StartExecution", "states:ListExecutions"], Resource = local.state_machine_arn },
      { Effect = "Allow", Action = ["states:DescribeExecution", "states:GetExecutionHistory"], Resource = "${replace(local.state_machine_arn, ":stateMachine:", ":execution:")}:*" },
      { Effect = "Allow", Action = "lambda:InvokeFunction", Resource = aws_lambda_function.this["value"].arn },
    ]
  })
}
