import pytest
from support import sound

from railcase.validation.reference import reference_cases


@pytest.mark.parametrize("case", reference_cases(), ids=lambda case: f"{case.kind}: {case.name}")
def test_reference_case(case):
    comparisons = case.compare(sound(case.document))
    assert comparisons
    assert not [each for each in comparisons if not each.passed]
