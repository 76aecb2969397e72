from_tfvars      = "@tfvars"
from_tfvars_json = "@lost-6"
from_auto        = "@lost-7"

database = {
  name = "@database-name"
  zone = null
  tier = "@database-tier"
}
