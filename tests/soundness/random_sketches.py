"""No claim about a random sketch is refuted. TRM_SEEDS says how many sketches to grow."""

import os
import unittest

from campaign import Campaign

SEEDS = int(os.environ.get("TRM_SEEDS", 24))


class RandomSketchTest(unittest.TestCase):
    def test_no_claim_is_refuted(self):
        campaign = Campaign()
        for seed in range(SEEDS):
            campaign.judge_seed(seed)
        print(campaign.summary())
        self.assertEqual(campaign.faults, [])
        self.assertGreater(campaign.judged.total(), SEEDS)


unittest.main()
