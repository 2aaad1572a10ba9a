"""ONNX Runtime with its telemetry off. Import it from here and nowhere else.

Left alone, it writes a device ID to the user's home and sends events to its maker.
"""

import os

# The library reads this variable while it loads, so the import must come after it.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"

import onnxruntime  # noqa: E402

# A program that calls our API may have loaded the library before the variable was set.
onnxruntime.disable_telemetry_events()

InferenceSession, SessionOptions = onnxruntime.InferenceSession, onnxruntime.SessionOptions
