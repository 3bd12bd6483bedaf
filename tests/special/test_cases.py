"""The cases on extension fields, parameters and every characteristic."""

import unittest

from cases import check_cases


class Cases(unittest.TestCase):
    def test_coefficients(self):
        check_cases(self, "coefficients")


if __name__ == "__main__":
    unittest.main()
