mock_provider "aws" {
  mock_data "aws_caller_identity" {
    defaults = { account_id = "123456789012" }
  }
  mock_data "aws_partition" {
    defaults = { partition = "aws" }
  }
  mock_data "aws_region" {
    defaults = { name = "eu-central-1" }
  }
  mock_resource "aws_iam_role" {
    defaults = { arn = "arn:aws:iam::123456789012:role/mock" }
  }
  mock_resource "aws_kms_key" {
    defaults = { arn = "arn:aws:kms:eu-central-1:123456789012:key/mock" }
  }
  mock_resource "aws_s3_bucket" {
    defaults = { arn = "arn:aws:s3:::mock" }
  }
  mock_resource "aws_sns_topic" {
    defaults = { arn = "arn:aws:sns:eu-central-1:123456789012:mock" }
  }
  mock_resource "aws_sqs_queue" {
    defaults = { arn = "arn:aws:sqs:eu-central-1:123456789012:mock" }
  }
  mock_resource "aws_lambda_function" {
    defaults = { arn = "arn:aws:lambda:eu-central-1:123456789012:function:mock" }
  }
  mock_resource "aws_cloudwatch_event_rule" {
    defaults = { arn = "arn:aws:events:eu-central-1:123456789012:rule/mock" }
  }
}

variables {
  # Any file will do: only its hash is read.
  function_zip = "versions.tf"
}

run "defaults" {
  assert {
    condition = alltrue([
      for name, function in aws_lambda_function.this :
      function.environment[0].variables.QUARKUS_FUNQY_EXPORT == name
      && strcontains(function.environment[0].variables.JAVA_TOOL_OPTIONS, "-XX:TieredStopAtLevel=4")
      && strcontains(function.environment[0].variables.JAVA_TOOL_OPTIONS, "jdk.incubator.vector")
    ])
    error_message = "Each Lambda must export its own function, with the full JIT and the Vector API."
  }

  assert {
    condition     = jsondecode(aws_sfn_state_machine.this.definition).States.Ingest.Resource == aws_lambda_function.this["ingest"].arn
    error_message = "The state machine must call the functions."
  }

  assert {
    condition = alltrue(flatten([
      for policy in aws_iam_role_policy.function : [
        for statement in jsondecode(policy.policy).Statement :
        !contains(statement.Resource, "*") && !anytrue([for action in statement.Action : strcontains(action, "*") || strcontains(action, "Delete")])
      ]
    ]))
    error_message = "No function may have a wildcard right, or delete anything."
  }

  assert {
    condition     = [for name, policy in aws_iam_role_policy.function : name if strcontains(policy.policy, "outbox")] == ["deliver"]
    error_message = "Only deliver may touch the outbox."
  }

  assert {
    condition     = length(jsondecode(aws_iam_role_policy.function["value"].policy).Statement) == 1
    error_message = "value needs nothing but its log."
  }

  assert {
    condition = alltrue([
      for name in ["data", "code"] :
      aws_s3_bucket_versioning.this[name].versioning_configuration[0].status == "Enabled"
      && aws_s3_bucket_public_access_block.this[name].restrict_public_buckets
      && one(aws_s3_bucket_server_side_encryption_configuration.this[name].rule).apply_server_side_encryption_by_default[0].sse_algorithm == "aws:kms"
      && jsondecode(aws_s3_bucket_policy.tls_only[name].policy).Statement[0].Condition.Bool["aws:SecureTransport"] == "false"
    ])
    error_message = "Both buckets must be versioned, private, encrypted and TLS only."
  }

  assert {
    condition     = strcontains(aws_scheduler_schedule.month_end[0].target[0].input, "<aws.scheduler.scheduled-time>")
    error_message = "The schedule must pass its time."
  }

  assert {
    condition     = output.regulator_role_arn == null && length(aws_s3_bucket_object_lock_configuration.data) == 0
    error_message = "The regulator's role and Object Lock are off by default."
  }
}

run "regulated" {
  variables {
    regulator_principals  = ["arn:aws:iam::111122223333:root"]
    regulator_external_id = "agreed"
    object_lock           = { days = 1826, mode = "COMPLIANCE" }
    holidays              = ["2027-12-31"]
    schedule              = null
    most_memory           = 3008
  }

  assert {
    condition = [for statement in jsondecode(aws_iam_role_policy.regulator[0].policy).Statement : "${statement.Action} ${statement.Resource}"] == [
      "s3:GetObject arn:aws:s3:::mock/outbox/*", "s3:ListBucket arn:aws:s3:::mock", "kms:Decrypt ${aws_kms_key.this.arn}",
    ] && jsondecode(aws_iam_role_policy.regulator[0].policy).Statement[1].Condition.StringLike["s3:prefix"] == "outbox/*"
    error_message = "The regulator reads the outbox and nothing else."
  }

  assert {
    condition     = aws_s3_bucket.this["data"].object_lock_enabled && aws_s3_bucket_object_lock_configuration.data[0].rule[0].default_retention[0].days == 1826
    error_message = "Object Lock must follow its variable."
  }

  assert {
    condition     = length(aws_scheduler_schedule.month_end) == 0 && aws_lambda_function.this["price"].memory_size == 3008
    error_message = "The schedule and the memory cap must follow their variables."
  }
}

run "a_holiday_must_be_a_date" {
  command = plan

  variables {
    holidays = ["31.12.2027"]
  }

  expect_failures = [var.holidays]
}
