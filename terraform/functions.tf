resource "aws_cloudwatch_log_group" "function" {
  for_each          = local.functions
  name              = "/aws/lambda/${var.name}-${each.key}"
  retention_in_days = var.log_retention_days
  kms_key_id        = local.key_arn
}

# One package serves all. It holds infra/start-jvm, which turns on the full JIT and the Vector API.
resource "aws_lambda_function" "this" {
  for_each          = local.functions
  function_name     = "${var.name}-${each.key}"
  role              = aws_iam_role.function[each.key].arn
  runtime           = "java21"
  architectures     = ["x86_64"]
  handler           = local.runtime.handler
  memory_size       = min(each.value.memory, var.most_memory)
  timeout           = each.value.timeout
  s3_bucket         = aws_s3_object.package.bucket
  s3_key            = aws_s3_object.package.key
  s3_object_version = aws_s3_object.package.version_id
  source_code_hash  = filebase64sha256(var.function_zip)

  # A large book's rows pass through temporary files.
  ephemeral_storage {
    size = contains(["ava", "report", "release"], each.key) ? 10240 : contains(["ingest", "price", "deliver"], each.key) ? 4096 : 512
  }

  dynamic "vpc_config" {
    for_each = var.vpc[*]

    content {
      subnet_ids         = vpc_config.value.subnet_ids
      security_group_ids = vpc_config.value.security_group_ids
    }
  }

  environment {
    variables = merge(local.runtime.environment, {
      QUARKUS_FUNQY_EXPORT = each.key
      PRUVAL_STORE         = "s3://${local.data_bucket.bucket}/runs"
      PRUVAL_INPUTS        = "s3://${local.data_bucket.bucket}"
      PRUVAL_OUTBOX        = "s3://${local.data_bucket.bucket}/outbox"
      PRUVAL_DELIVERY      = var.delivery
      PRUVAL_TOPIC         = aws_sns_topic.this.arn
      PRUVAL_STATE_MACHINE = local.state_machine_arn
      PRUVAL_HOLIDAYS      = each.key == "schedule" ? join(",", var.holidays) : ""
    })
  }
  depends_on = [aws_iam_role_policy.function]
}
