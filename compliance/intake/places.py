"""A column's letters, as a spreadsheet shows them."""


def letters(column: int) -> str:
    """0 is A, and 26 is AA."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def column_number(text: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(text.upper()))) - 1
