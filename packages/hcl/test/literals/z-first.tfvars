from_file       = "@file"
from_later_file = "@lost-11"
