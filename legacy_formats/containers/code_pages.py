"""Which code page a text is in, where it is not UTF-8.

A table has too few words for the statistics of charset-normalizer, which garbled 8 of 19 short texts. So each code
page is judged by how usual its reading is, and the library is left the scripts that are not listed here.
"""

import locale
import re

_FIELD = re.compile(rb"[^,;\t\r\n]*[\x80-\xff][^,;\t\r\n]*")
_MARKS = "°º’‘“”–—…µ±×²½€«»\xa0"
_WESTERN = "áàâãäåæçéèêëíîïñóôõöøœßúùûü"
# The letters that are usual in each, in lower case. Of equally good readings, the first is taken.
_LATIN = {
    "cp1252": _WESTERN,
    "cp1254": "çğıi̇öşüâ",
    "cp1250": "áąäćčďéęěíłńňóôöőřśšťúůüűýźżžăşţ",
    "cp850": _WESTERN,
    "mac_roman": _WESTERN,
}
_ALPHABETS = {
    "cp1251": "оеаинтсрвлкмдпуяыьгб",
    "cp1256": "اليمونرتبةدسعفكهقحجط",
    "cp874": "านรอกเงมยลวดทสตะปบคหพจชูีิั่้แืึุ",
    "cp1253": "αοιετσνηυρπκμλςάέίόήύδγ",
    "cp1255": "יוהלמארתבשנםעדקחפגכ",
}
# The two-byte codes of the commonest characters of each standard.
_TWO_BYTES = {
    "cp932": rb"[\x81-\x83\x88-\x97][\x40-\xfc]",
    "cp949": rb"[\xb0-\xc8][\xa1-\xfe]",
    "gbk": rb"[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]",
    "cp950": rb"[\xa1\xa4-\xc6][\x40-\xfe]",
}
# Short Chinese and Japanese texts read equally well as Korean. These characters of sexes and stages tell them apart.
_OF_FISH = "期雌雄熟卵鱼魚幼腺ⅠⅡⅢⅣⅤⅥ"
_GOOD, _POOR, _TIE = 0.75, 0.6, 0.001


def own_code_page() -> str:
    return locale.getencoding().lower().replace("cp936", "gbk")


def likeliest_code_page(start: bytes) -> str:
    """The computer's own, if the text reads well in it; else the one in which it reads best."""
    found = _FIELD.findall(start[:20_000])
    fields = b" ".join(dict.fromkeys(found))
    latin = _LATIN if re.search(rb"[A-Za-z]|(?<![\x80-\xff])[\x80-\xff](?![\x80-\xff])", fields) else {}
    shares = {name: _usual_share(found, name) for name in (*latin, *_TWO_BYTES, *_ALPHABETS)}
    if shares.get(own := own_code_page(), 0) >= _GOOD:
        return own
    best = max(shares, key=lambda name: shares[name] + 2 * _TIE * _speaks_of_fish(fields, name))
    if shares[best] < _POOR and re.search(rb"[\x80-\xff]{3}", fields):
        from charset_normalizer import from_bytes

        match = from_bytes(fields).best()
        return match.encoding if match and not match.encoding.startswith("utf") else best
    return best


def _speaks_of_fish(fields: bytes, name: str) -> bool:
    return name in _TWO_BYTES and not set(_OF_FISH).isdisjoint(fields.decode(name, "ignore"))


def _usual_share(fields: list[bytes], name: str) -> float:
    """The share of the characters beyond ASCII that are usual, and stand where they should.

    One stray byte spoils a cell of two-byte codes, so one such cell among several is left out.
    """
    texts = [field.decode(name, "replace") for field in fields]
    sound = [text for text in texts if "\ufffd" not in text]
    text, damaged = " ".join(dict.fromkeys(sound)), len(texts) - len(sound)
    if damaged > (name in _TWO_BYTES and len(sound) > 2):
        return 0.0
    places = [at for at, char in enumerate(text) if not char.isascii()]
    usual = sum(_is_usual(text[at - 1 : at] or " ", text[at], text[at + 1 : at + 2] or " ", name) for at in places)
    return usual / max(len(places), 1) - _TIE * damaged


def _is_usual(before: str, char: str, after: str, name: str) -> bool:
    if char in _MARKS:
        return char == "’" or not (before.isalpha() and after.isalpha())
    if name in _TWO_BYTES:
        if (char == "期" and before in "IV123456") or char in _WESTERN:  # a numbered stage; GBK has accents too
            return True
        beside_latin = any(other.isascii() and other.isalpha() for other in (before, after))
        return not beside_latin and re.fullmatch(_TWO_BYTES[name], char.encode(name, "replace")) is not None
    if char.isupper() and (before.islower() or (before.isupper() and after.islower())):
        return False
    if name in _LATIN:
        return char.lower()[0] in _LATIN[name] and (before.isascii() or after.isascii()) and before + after != "  "
    return char.lower() in _ALPHABETS[name] and not any(c.isascii() and c.isalpha() for c in (before, after))
