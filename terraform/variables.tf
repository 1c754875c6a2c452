variable "name" {
  description = "The start of every resource's name."
  type        = string
  default     = "pruval"

  validation {
    condition     = can(regex("^[a-z][a-z0-9-]{1,22}[a-z0-9]$", var.name))
    error_message = "Use 3 to 24 lower-case letters, digits and hyphens."
  }
}

variable "function_zip" {
  description = "The path of target/function.zip."
  type        = string
}

variable "emails" {
  description = "Addresses that get deliveries, failures and alarms. Each must confirm its subscription."
  type        = set(string)
  default     = []
}

variable "regulator_principals" {
  description = "IAM principals that may assume the role that reads the outbox. With none, there is no role."
  type        = list(string)
  default     = []
}

variable "regulator_external_id" {
  description = "An external id that they must present."
  type        = string
  default     = null
}

variable "schedule" {
  description = "When the month-end run starts, in UTC; null for never. It values the latest month-end on or before that day."
  type        = string
  default     = "cron(0 6 1 * ? *)"
}

variable "holidays" {
  description = "Weekdays that are no business days, as YYYY-MM-DD. Only those at a month's end matter."
  type        = list(string)
  default     = []

  validation {
    condition     = alltrue([for day in var.holidays : can(formatdate("YYYY", "${day}T00:00:00Z"))])
    error_message = "Write each holiday as YYYY-MM-DD."
  }
}

variable "object_lock" {
  description = "Keeps every version of every object for so many days. Choose it before the first apply: it replaces the bucket."
  type        = object({ days = number, mode = optional(string, "GOVERNANCE") })
  default     = null
}

variable "most_memory" {
  description = "A cap on each function's memory in MB, for accounts whose Lambda quota is lower. Less memory means fewer cores."
  type        = number
  default     = 10240
}

variable "log_retention_days" {
  description = "How long logs are kept."
  type        = number
  default     = 365
}
