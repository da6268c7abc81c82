import pytest

from sheetgen.base.tuning import tune_process

# As the command does: the collector and BLAS's threads would otherwise take much of the tests' time.
tune_process()


@pytest.fixture(autouse=True)
def english_messages(monkeypatch):
    monkeypatch.setenv("SHEETGEN_LANGUAGE", "en")
