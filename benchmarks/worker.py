"""Do what a processing worker does with page-wise jobs, less the queue: `python worker.py OUTPUT [PROFILE]`.

It runs in a workspace. Without a profile, the processor is `ocrd-dummy`.
"""

import sys

from ocrd import Resolver, run_processor
from ocrd.processor.builtin.dummy_processor import DummyProcessor
from ocrd_utils import initLogging


def main(output: str, profile: str | None = None) -> None:
    initLogging()
    processor, parameter = DummyProcessor, {}
    if profile:
        from ocrd_profiler.processor.profiler import Profiler

        processor, parameter = Profiler, {"profile": profile}
    for page in Resolver().workspace_from_url("mets.xml").mets.physical_pages:
        job = {"input_file_grp": "OCR", "output_file_grp": output, "page_id": page, "parameter": parameter}
        run_processor(processor, mets_url="mets.xml", resolver=Resolver(), instance_caching=True, **job)


if __name__ == "__main__":
    main(*sys.argv[1:])
