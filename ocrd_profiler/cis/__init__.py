"""`profile-ocr-cis`, which takes the place of the CIS Profiler for the programs that call it.

`token_list` reads its input, `config` its language configurations, and `answers` turns our profile
into its candidates, which `output` writes in its two formats. Nothing here imports ocrd, to start fast.
"""

from ..windows import refuse_windows

refuse_windows()
