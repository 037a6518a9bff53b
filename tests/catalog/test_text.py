import pytest

from catalog.text import decode

WESTERN = ["é", "Süd", "Größe", "2×SPA", "Ø200 20 °C", "12 €", "„Halle“", "Bomba nº 3;Año", "m³/h"]
WESTERN += ["Doë Tôré-Riçnérü", "São João", "Kjøl;Ærø", "più;città", "l’arrêt à 1½”", "£12"]


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        *(("cp1252", text) for text in WESTERN),
        ("cp1250", "Hala główna;Sprężarka"),
        ("cp1250", "Čerpadlo;Výměník;Drtič"),
        ("cp1257", "Džiovyklė;Malūnas;Šildymas"),
        ("cp1257", "Katilinė"),
        ("cp1257", "Žāvētava;Sūknis;Dzirnavas;Smalcinātājs"),
        ("cp1252", "Verkstæði;Þurrkari;Norður"),
        ("cp1254", "Değirmen;Taşıyıcı"),
        ("cp1250", "Drobilica čelika;Građevina"),
        ("cp1251", "Насос;Цех 1"),
        ("cp850", "Kühlturm;Gebläse"),
        ("mac_roman", "Kühlturm;Büro"),
        ("cp932", "送風機;ポンプ"),
        ("gbk", "风机;水泵;一号车间"),
        ("gbk", "Süd;2 × SPA"),
        ("cp949", "송풍기;펌프;제1공장"),
        ("cp949", "냉각 펌프"),
        *((name, "Süd 风机") for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
    ],
)
def test_encodings(encoding, text):
    assert decode(f"id;area\r\n1;{text}\r".encode(encoding))[0] == f"id;area\n1;{text}\n"


def test_a_utf8_file_with_a_line_from_another_editor():
    assert decode("Süd\n".encode() + "Büro\n".encode("cp1252"))[0] == "Süd\nBüro\n"


def test_padding_is_dropped_but_binary_data_is_refused():
    assert decode(b"fan\0\0;7\n\x1a")[0] == "fan;7\n"
    with pytest.raises(ValueError, match="not a text file"):
        decode(b"\x7fELF\2\1\0\0\3\0")
