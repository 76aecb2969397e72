module "net" {
  source = "./network"
  zones  = ["a", "b"]
}

resource "aws_iam_policy" "logs" {
  policy = jsonencode({
    Statement = [{
      Effect = "Allow"
      Action = "logs:*"
    }]
  })
}
