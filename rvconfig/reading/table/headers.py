"""The words that head an order's columns and total rows, in the languages that we meet."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

Role = Literal["code", "item", "quantity", "remark", "application", "delivery", "other"]

_WORDS: dict[Role, str] = {
    "code": """code, codes, order code, order codes, ordering code, product code, model code,
        type code, gear code, model, model no, model number, bestellcode, bestellbezeichnung,
        typenbezeichnung, modell, code de commande, code produit, modele, codigo, codigo de pedido,
        modelo, codice, modello, kod, 型式, 型番, 型式コード, 形式, コード, 注文コード, 型号, 型號,
        规格型号, 产品型号, 订货号, 订货代码, 代码, 형식, 모델, код, модель""",
    # These head codes too, but just as often a customer's own numbers or descriptions.
    "item": """item, item code, item no, item number, part, part no, part number, pn, sku, article,
        product, type, gear, gearbox, reducer, material, description, designation, artikel,
        artikelnummer, artikelnr, bestellnummer, typ, getriebe, bezeichnung, beschreibung, ref,
        reference, referencia, articulo, articolo, descripcion, descrizione, 品番, 品名, 製品, 名称,
        物料, 产品, 规格, 품명, артикул, наименование""",
    "quantity": """quantity, quantities, qty, qnty, quant, order qty, order quantity, qty ordered,
        ordered, to order, required, needed, count, pcs, pieces, units, menge, bestellmenge,
        anzahl, stuck, stueck, stuckzahl, stueckzahl, stk, quantite, qte, nombre de pieces,
        cantidad, cant, quantita, qta, quantidade, qtd, qtde, aantal, antal, ilosc, mnozstvi,
        adet, 数量, 數量, 個数, 台数, 員数, 注文数, 発注数, 件数, 订购数量,
        수량, количество, кол-во""",
    "remark": """remark, remarks, comment, comments, note, notes, bemerkung, anmerkung, remarque,
        observaciones, 備考, 备注""",
    "application": "application, application file",
    "delivery": """delivery, delivery date, due date, required by, requested delivery,
        requested date, wunschtermin, liefertermin, lieferdatum, date de livraison, 納期, 交期,
        交货期""",
    "other": """no, nr, pos, position, line, line no, row, zeile, id, lfd nr, price, unit price,
        net price, cost, value, total, line total, discount, weight, mass, ratio, stock, year,
        date, unit, uom, order no, order number, po, customer, preis, einzelpreis, gesamtpreis,
        betrag, gewicht, datum, einheit, prix, prix unitaire, montant, poids, precio, importe,
        prezzo, 番号, 単価, 金額, 単位, 重量, 序号, 单价, 金额, 单位""",
}
_PARTS_OF_HEADERS: dict[Role, re.Pattern[str]] = {
    "quantity": re.compile("qty|quantit|menge|anzahl|cantidad|数量"),
    "other": re.compile(
        "price|preis|prix|precio|prezzo|cost|kosten|weight|gewicht|time|zeit|weeks|days|stock"
        r"|\b(eur|usd|gbp|jpy|cny|chf|kg)\b|[€$£¥%]|単価|单价|価格|价格"
    ),
}
_UNIT_IN_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
_TOTAL = re.compile(
    r"((grand|sub|order|net)[ -]?)?(totale?s?|sum|summe|zwischensumme|gesamt\w*|insgesamt|somme"
    r"|sous-total|suma|totaal|итого|всего|합계)\b|合計|小計|総計|合计|小计|总计|計$"
)


def _plain(text: str) -> str:
    """Lower case, without accents or full-width forms."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters)).strip()


def header_key(text: str) -> str:
    return re.sub(r"[\W_]", "", _UNIT_IN_BRACKETS.sub("", _plain(text)))


_ROLES = {header_key(word): role for role, words in _WORDS.items() for word in words.split(",")}


@lru_cache(1_024)
def role_of(text: str) -> Role | None:
    """A header in two languages, such as 'Menge / Qty', counts by either."""
    if len(text) > 60:
        return None
    halves = (text, *re.split(r"[/\n|]", text))
    whole = next(filter(None, (_ROLES.get(header_key(half)) for half in halves)), None)
    partly = (role for role, part in _PARTS_OF_HEADERS.items() if part.search(_plain(text)))
    # A sentence that mentions a price is a note, not a header.
    return whole or (next(partly, None) if len(text.split()) < 4 and "." not in text[-1:] else None)


def is_total(text: str) -> bool:
    return bool(_TOTAL.match(_plain(text[:60])))
