"""What headings mean, in English, Spanish, French, Portuguese and Indonesian."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

_JOINED_UNIT = re.compile(r"(?<=[a-z])(?<!yy|dd|hh|co|su|ra|bc)[cm]m(?![a-z])", re.IGNORECASE)  # TLmm, but not yymm


def folded(text: str) -> str:
    """Lower case, without accents."""
    return "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char)).casefold()


@lru_cache(maxsize=65_536)
def words_of(heading: str) -> str:
    """ "midLength_cm2" as "mid length cm 2"."""
    heading = _JOINED_UNIT.sub(r" \g<0>", heading.replace("º", " ").replace("°", " "))
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", heading)
    return " ".join(re.findall(r"[^\W\d_]+|\d+|[%#]", folded(spaced)))


class Words:
    """A set of words, each a regular expression; "~" stands for a space. With `alone`, a heading has no others."""

    def __init__(self, words: str, *, alone: bool = False) -> None:
        either = "|".join(words.split()).replace("~", " ")
        self._pattern = re.compile(f"^(?:{either})$" if alone else rf"(?<!\S)(?:{either})(?!\S)")

    def __call__(self, heading: str) -> bool:
        return self._pattern.search(words_of(heading)) is not None


def any_of(*tests: Callable[[str], bool]) -> Callable[[str], bool]:
    return lambda heading: any(test(heading) for test in tests)


def none_of(*tests: Callable[[str], bool]) -> Callable[[str], bool]:
    return lambda heading: not any(test(heading) for test in tests)


LENGTH = Words(
    r"\w*lengt?h\w* \w*lenght\w* len lens lngt\w* lgth longitud(es)? long longueurs? tallas? tailles? comprimentos? "
    r"comp panjang ukuran sizes? tamanos? tamanhos? laenge lange lunghezza"
)
LENGTH_SIGN = Words(r"tl fl sl cl cw ml lt lf lh lc ls lp ct cf pt dml ljfl lcf sh ^l(~?(cm|mm|i|mid|t))?$")
CLASS = Words(
    r"class\w* clases? kelas selang interval\w* bins? rango cm mm см мм carapace width ancho largeur lebar diamet\w*"
)
NOT_LENGTH = Words(
    r"mesh malla maille\w* malha sample~size muestra vessel boat net hook haul tow trip kapal gonad\w* gut otolith "
    r"head type \w*code id infinity ln log effort sweep\w* warp\w*"
)
LATITUDE = Words(r"lat latitude?")
MID = Words(r"mid\w* ml lmid medi[oa] marca cent(er|re|ro|ral) milieu tengah mean\w* pm")
LOWER = Words(r"low\w* from min\w* inf inferi\w* desde bawah start li ll ^de$ ^dari$ ^l~1$")
UPPER = Words(r"upp?\w* ^to$ length~to max\w* sup superi\w* hasta atas end ^ul$ ^ate$ ^a$ ^sampai$ ^l~2$")
# Billfish are measured from the lower jaw, which is no limit of a class.
JAW = re.compile(r"(from )?(low|upp)\w* jaw|(mandibula|machoire|maxila) (infe|supe)\w*|rahang (bawah|atas)")
COUNT = Words(
    r"freq\w* frec\w* frek\w* frq counts? catch(es)? captur[ae]s? effectifs? cantidad quantidade conteo abundan\w* "
    r"jumlah jml ekor individu\w* ejemplares qty quantity (\w*no|n|num|numbers?)~at~l\w+ canum tangkapan "
    r"anzahl a?antall? (hl|ca)?noatl\w+"
)
NOT_COUNT = Words(
    r"ids? method type code eggs? vessel boat hooks? depth time trip haul tow station set net trap page "
    r"parasit\w* lice rakers? vertebra\w* rings?"
)
MAYBE_CATCH = Words(r"catch(es)? captur[ae]s? tangkapan individu\w*")
UNIT = Words(r"(length~)?(units?|unidad(es)?|unites?|unidades?|satuan)", alone=True)
MAYBE_COUNT = Words(r"n nb nbr no nos nr num numbers? numeros? nombre # ind ^fi?$ ^c$ ^fish$ ^value$ measured")
IDENTIFIER = Words(
    r"id ids code codigo kode serial index record row(names?)? urut nomor tag s~no? sl~no sr~no tow haul lance "
    r"trip station set sample muestra specimen ^fish~(no|number|#) unnamed"
)
WEIGHT = Words(r"\w*weight\w* wt wgt w tw bw peso poids berat bobot mass[ae]? biomass\w* g gr grams? gramos kg kgs")
DERIVED = Words(
    r"% percent\w* pct porcent\w* pourcent\w* persen\w* cum\w* acum\w* kumul\w* rel relati\w* prop\w* ln log "
    r"mean average avg promedio media moyenne rata sd se cv price precio prix per cpue rate mortality"
)
SEXES = Words(
    r"(n~|no~)?(m|f|h|u|j|males?|females?|machos?|hembras?|femelles?|femeas?|jantan|betina|juveniles?|unsexed|indet\w*)",
    alone=True,
)
DATE = Words(r"\w*dates? date\w+ fechas? data tanggal tgl datum period\w* waktu time timestamp")
NOT_SAMPLING = Words(r"\w*calculat\w* entry entered updated? modified created export\w* birth hatch\w*")
YEAR = Words(r"years? yr yy yyyy anos? anio annees? an tahun thn")
MONTH = Words(r"months? mon mo mm mes meses mois bulan bln")
QUARTER = Words(r"quarter qtr trimestre triwulan kuartal")
DAY = Words(r"day dd dia jour hari tanggal tgl")
SAMPLE = Words(r"(sample|muestra|echantillon|amostra|sampel|month|season|period|time)(~(no|number|id))?", alone=True)
AGE = Words(r"ages? agecl\w* edad(es)? idades? umur usia years~completed annuli")
# Salmon are aged in two numbers: 12 or 1.2 is one winter in fresh water and two at sea.
AGE_CODE = Words(r"euro(pean)? gilbert")
PROBABILITY = Words(r"prob\w* peluang selectiv\w* selection seleccion retention retained ogive ^p(~[il])?$")
LANDED = Words(
    r"catch(es)? captur[ae]s? landings? landed ^land$ desembarques? debarquements? produ[ck]\w* tangkapan yield "
    r"tonnes? tons? toneladas? t mt kt kg ^pounds$"
)
SPECIES = Words(
    r"species\w* spec~?code$ aphia spp?(name)? especies? especes? spesies jenis(~ikan)?$ taxon taxa "
    r"(scientific|common|fish|sci|local|latin)~name ^fish~(type|kind)(~(code|name))?$ "
    r"nombre~(comun|cientifico) nama~(ikan|lokal|ilmiah)"
)
NOT_SPECIES = Words(r"prey host bait target parasite code~type valid(ity)?$ val$ sex weight count richness")
STOCK = Words(r"stock(~(id|name|code))?", alone=True)
SEX = Words(r"sexo? sexe kelamin gender")
SERIES = Words(
    r"sexo? sexe kelamin gear arte engin alat fleet flota frota site area region zon[ae] port puerto location "
    r"lokasi locality stock country"
)
SERIES_ALONE = Words(r"(gear|fleet|site|area|region|zone|port|division)(~(no|number|code))?", alone=True)
GEAR = Words(
    r"\w*trawl\w* \w*nets? \w*seines? traps? hooks? \w*lines? spears? artisan\w* artesan\w* industri\w* commercial "
    r"recreational arrastre cerco chalut"
)
MONEY = Words(r"price precio preco prix harga values? valor valeur nilai usd dollars euros revenue")
# Where and how fish were taken, besides SERIES.
SAMPLING = Words(r"vessel boat ship kapal depth habitat stratum tow haul lance trip station transect market~category")
TAXON_GROUP = Words(r"groups? grupo groupe kelompok famil\w* genus category")
# What is known to go with the size of a fish, or with the day, within one stock.
FOLLOWS_SIZE = Words(r"mat matur\w* madur\w* stages? estadi?o stade tkg gonad\w* grade fate discard\w* mesh malla hook")
MATURITY = Words(r"mat matur\w* madur\w* matang stages? stades? estadi?os? estagios? tkg gonad~(state|condition|phase)")
COHORT = Words(r"cohort\w* year~?class yc birth hatch\w* brood born stocked")
REMARK = Words(r"comments? remarks? notes? observ\w* keterangan catatan")
SEASON = Words(r"season week doy julian cruise survey temporada saison musim")
RAISED = Words(r"raised expanded elevad[oa]s? expandid[oa]s? eleves? canum")
SAMPLE_SIZE = Words(r"(sub~?)?sample~(size|count|n) measured medidos mesures diukur ^n$")
FACTOR = Words(r"sub~?(sampling~)?factor (raising|expansion)~factor ^rais(e|ing)$ sampl\w+~(fraction|ratio)")
QUALITY = Words(r"quality qual qc flag precision accuracy reliab\w* confidence calidad qualite")
FIRST = Words(
    r"1 rel releas\w* tag tagg\w* mark\w* marca\w* marqu\w* libera\w* ini[tc]i\w* first start awal ^[lt]~?[m0]$"
)
SECOND = Words(r"2 rec recap\w* recov\w* return\w* final\w* second end akhir ^[lt]~?r$")
AT_LARGE = Words(r"days dias jours hari liberty large libertad elapsed interval\w* duration dt delta~?t tal dal")
GROWTH = Words(r"dl delta~?l increment\w* growth crecimiento croissance crescimento")
GRADE = Words(r"grades? tails? colas? calibre per~(lb|pound) lb")
SUMMARY = Words(
    r"(n|mean|average|avg|median|mode|min\w*|max\w*|sd|std\w*|promedio|media|moda|moyenne|rata~rata|sample~size)(~.*)?",
    alone=True,
)
TOTAL_CELL = re.compile(
    r"[\s*]*(?:(?:grand|gran|sub)[ -]?)?(?:tota(?:l|ls|les|le|ux|is)|tot|sum|suma|soma|somme|jumlah|jml|Σ|∑)"
    r"(?![^\W_])(?![ _.]*(?:len|long|comp))|(?=\S).{1,24}[ _]total\s*$",
    re.IGNORECASE,
)
_ALL = Words(r"all all~\w+ todos tous semua combined pooled overall annual anual", alone=True)
_UNITS = {
    "cm": Words(r"cms? см centimet\w*"),
    "mm": Words(r"mm мм mill?imet\w*"),
}
_INCH = Words(r"in$ inch(es)? pulgadas? pouces?")
_LENGTH_KINDS = {
    "total": Words(r"tl lt ct total\w*"),
    "fork": Words(r"fl lf lh cf ljfl fork\w* furcal horquilla fourche cagak"),
    "standard": Words(
        r"sl ls standard? estandar padrao baku (standard?|stand|stn?d)~?l(en\w*|ngt\w*|gth)? long\w*~std"
    ),
    "carapace": Words(r"cl cw carapace caparazon cefalotorax karapas"),
    "mantle": Words(r"dml mantle manto manteau mantel"),
    "shell": Words(r"sh shl shell valva\w* concha coquille cangkang"),
}
_WEIGHT_UNITS = {
    "g": Words(r"g gr grams? gramos grammes?"),
    "kg": Words(r"kgs? kilo\w*"),
    "mg": Words("mg"),
    "lb": Words("lbs? pounds? libras?"),
    "oz": Words("oz"),
}
_TONNES = Words("t mt tons? tonnes? toneladas?")
_TIME_UNITS = {
    "months": Words(r"months? mons? mo mes meses mois bulan"),
    "weeks": Words(r"weeks? wk semanas? semaines? minggu"),
    "days": Words(r"days? d dias? jours? hari dal"),
    "years": Words(r"years? yrs? y anos? ans? annees? tahun"),
}
names_length = any_of(LENGTH, LENGTH_SIGN, CLASS)
may_name_count = any_of(COUNT, MAYBE_COUNT)
_ANY_ROLE = any_of(LENGTH, LENGTH_SIGN, CLASS, MID, COUNT, DATE, YEAR, MONTH, DAY, AGE, PROBABILITY, LANDED, WEIGHT)


def is_total(heading: str) -> bool:
    return bool(TOTAL_CELL.match(heading) or _ALL(heading)) and not LENGTH(heading)


def has_role(heading: str) -> bool:
    """Whether this is a column's name, and not a sentence that holds one of the words."""
    return len(words_of(heading).split()) <= 5 and _ANY_ROLE(heading)


def has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _sole(units: dict[str, Words], text: str) -> str:
    found = [unit for unit, words in units.items() if words(text)]
    return found[0] if len(found) == 1 else ""


def length_unit(text: str) -> str:
    text = re.sub(r"(?i)dd.mm|mm.(dd|yy)", "", text)
    return _sole(_UNITS, text) or ("in" if _INCH(text) and not any(unit(text) for unit in _UNITS.values()) else "")


def length_kind(text: str) -> str:
    return _sole(_LENGTH_KINDS, text)


def last_part(heading: str) -> str:
    """Of a heading that is a path, as forms export them: "Landing > Fish > Length" or "landing/fish/length"."""
    parts = re.split(r" > | :: ", heading)
    if len(parts) == 1 and re.fullmatch(r"([^\W\d][\w .-]{2,}/){2,}[^\W\d].+", heading):
        parts = heading.split("/")
    return parts[-1].strip() or heading


def weight_unit(text: str) -> str:
    return _sole(_WEIGHT_UNITS, text)


def landed_unit(text: str) -> str:
    if "kt" in words_of(text).split():
        return "1000 t"
    if not _TONNES(text):
        return weight_unit(text)
    return "1000 t" if re.search(r"000(?!\d)|thousand", re.sub(r"(?<!\d)2000", "", text.lower())) else "t"


def is_only_landed(heading: str) -> bool:
    """Whether it names a catch, and no fleet or port."""
    return all(LANDED(word) or WEIGHT(word) for word in words_of(heading).split())


def time_unit(text: str) -> str:
    return _sole(_TIME_UNITS, text)
