"""A bar or an accent leaves no text in the PDF, so the markup is checked."""

import pytest

from railcase.report.typst.formulas import equation

A, B = r"\u{41}", r"\u{42}"


@pytest.mark.parametrize(
    ("latex", "markup"),
    [
        (r"\overline{AB}", f"overline({A}{B})"),
        (r"\overline{A}\overline{B}", f"overline({A})overline({B})"),
        (r"\underline{A}", f"underline({A})"),
        (r"\bar{A}", f'accent({A},"\u0304")'),
        (r"\frac{A}{B}", f"frac({A},{B})"),
        (r"\sqrt[A]{B}", f"root({A},{B})"),
        (r"A_1^2", f'attach(scripts({A}),b:"1",t:"2")'),
        (r"\text{\#x \$}", '"#x $"'),
    ],
)
def test_meaning_is_kept(latex, markup):
    assert equation(latex) == markup
