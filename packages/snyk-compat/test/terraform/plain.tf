# One attribute a line: the style that the original reads best.
provider "aws" {
  region = "eu-north-1"
}

variable "bucket" {
  type    = string
  default = "audit"
}

resource "aws_s3_bucket" "audit" {
  bucket = var.bucket
  acl    = "private"

  versioning {
    enabled = true
  }

  server_side_encryption_configuration {
    rule {
      apply_server_side_encryption_by_default {
        sse_algorithm = "aws:kms"
      }
    }
  }

  tags = {
    Team = "platform"
  }
}

/*
resource "aws_s3_bucket" "site" {
  acl = "private"
}
*/
resource "aws_s3_bucket" "site" {
  acl    = "public-read"
  grants = ["READ", "WRITE"]
  policy = <<POLICY
{ "Statement": [] }
POLICY
}

data "aws_caller_identity" "current" {}

module "network" {
  source = "./network"
}

output "arn" {
  value = aws_s3_bucket.audit.arn
}
