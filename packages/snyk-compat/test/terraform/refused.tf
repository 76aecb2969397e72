# Valid Terraform on which the original throws.
moved {
  from = aws_iam_role.old
  to   = aws_iam_role.worker
}

variable "workers" {
  description = "One entry a pool (see the table :-)"
  type = map(object({
    size = optional(number, 1)
  }))

  validation {
    condition = alltrue([
      for pool in var.workers : pool.size > 0
    ])
    error_message = "A size is in [1, 9)."
  }
}

resource aws_iam_role worker {
  for_each = {
    for name, pool in var.workers : name => pool
    if pool.size > 1
  }
  name = (
    each.key == "main"
    ? "worker"
    : "worker-${each.key}"
  )
  description = <<-TEXT
    path = "/not/an/attribute"
    resource "aws_iam_role" "decoy" {
    TEXT
  path        = "/pools/" /* { */

  lifecycle { create_before_destroy = true }

  provisioner "local-exec" {
    command = "echo '${join(",", ["}", "{"])}'"
  }
}

resource "aws_iam_role" "admin" {
  path = "/"
}
