"""Filters: which stations, and which QSOs, a clause speaks of."""

from typing import Annotated, Literal

from pydantic import Field

from hamdays_shared import geography
from hamdays_shared.radio.bands import BANDS
from hamdays_shared.rules.dates import Window
from hamdays_shared.rules.values import Age, Call, Code, Flag, Id, Many, Name, Table, Tag, known
from hamdays_shared.text import Text

HF, VHF, SATELLITE = "hf", "vhf", "sat"
BAND_NAMES = (*BANDS, HF, VHF, SATELLITE)


def find_band(typed: str) -> str | None:
    name = typed.lower().replace(" ", "")
    return name if name in BAND_NAMES else None


def find_region_code(typed: str) -> str | None:
    region = geography.find_region(typed)
    return region.code if region else None


Band = Annotated[Name, known(find_band, Text("band", "диапазона"), lambda: BAND_NAMES)]
Country = Annotated[
    Name, known(geography.find_country, Text("country", "страны"), geography.country_names)
]
Entity = Annotated[Name, known(geography.find_entity, Text("DXCC entity", "территории DXCC"), list)]
Continent = Annotated[
    Name,
    known(geography.find_continent, Text("continent", "континента"), geography.CONTINENTS.keys),
]
Region = Annotated[
    Name, known(find_region_code, Text("region", "региона"), geography.russian_regions)
]
District = Annotated[Name, known(geography.find_district, Text("RDA district", "района RDA"), list)]
FederalDistrict = Annotated[
    Name,
    known(
        geography.find_federal_district,
        Text("federal district", "федерального округа"),
        geography.FEDERAL_DISTRICTS.keys,
    ),
]
CityTitle = Literal["hero_city", "hero_fortress", "military_glory", "labour_valour"]


class Who(Table):
    """Which stations. Every key given must hold; of a key's several values, one is enough."""

    call: Many[Call] = Field(default=(), description="These calls, with any strokes.")
    pattern: Many[Code] = Field(
        default=(),
        description="Home calls of this shape: `*` is anything, `?` one character, `#` one digit.",
    )
    special_call: Flag | None = Field(
        default=None, description="Whether it is one of the file's `[[stations]]`."
    )
    tag: Many[Tag] = Field(default=(), description="Has this tag in the roster or in the file.")
    continent: Many[Continent] = Field(default=(), description="EU, AS, AF, NA, SA or OC.")
    country: Many[Country] = Field(
        default=(), description="A country's name in English or Russian. Russia is one country."
    )
    entity: Many[Entity] = Field(
        default=(), description="A DXCC entity as the country file names it: `Kaliningrad`."
    )
    cis: Flag | None = Field(default=None, description="Whether it is in the CIS, Russia included.")
    part: Literal["europe", "asia"] | None = Field(
        default=None, description="In European (with Kaliningrad) or in Asiatic Russia."
    )
    federal_district: Many[FederalDistrict] = Field(
        default=(), description="A federal district of Russia: `Siberian`, `СФО`."
    )
    region: Many[Region] = Field(default=(), description="A Russian region's RDA code: `PM`.")
    district: Many[District] = Field(default=(), description="An RDA district: `PM-04`.")
    gives_district: Flag | None = Field(
        default=None, description="Whether its RDA district is stated."
    )
    state: Many[Code] = Field(
        default=(),
        description="Outside Russia, the state or province that its log or the roster gives. "
        "Codes repeat between countries, so name the country too.",
    )
    city: Many[Name] = Field(default=(), description="Its city in the roster, however spelt.")
    city_title: Many[CityTitle] = Field(
        default=(), description="The honorary title of its city in the roster."
    )
    visiting: Flag | None = Field(
        default=None, description="Whether it is outside its home region or country."
    )
    stroke: Flag | None = Field(
        default=None, description="Whether it signs a stroke (`/3`, `/P`); `/QRP` is none."
    )
    listener: Flag | None = Field(default=None, description="Whether it is an SWL.")
    age_at_most: Age | None = Field(
        default=None, description="Full years on the event's first day, by the roster."
    )
    age_at_least: Age | None = Field(default=None, description="Likewise, from this age up.")
    any: Many["Who"] = Field(default=(), description="At least one of these holds too.")
    all: Many["Who"] = Field(default=(), description="Each of these holds too.")
    except_: Many["Who"] = Field(default=(), alias="except", description="None of these holds.")


class When(Table):
    """Which QSOs. Every key given must hold; of a key's several values, one is enough."""

    band: Many[Band] = Field(
        default=(),
        description="A band (`40m`, `70cm`); `hf` for all below 30 MHz; `vhf` for all from "
        "30 MHz up; `sat` for satellites.",
    )
    mode: Many[Code] = Field(
        default=(),
        description="One of the event's mode groups; or CW, SSB, AM, FM, PHONE, DIGITAL; "
        "or an ADIF mode or submode (RTTY, FT4).",
    )
    propagation: Many[Code] = Field(
        default=(), description="ADIF's PROP_MODE: RPT for a repeater, SAT for a satellite."
    )
    during: Many[Window] = Field(default=(), description="The QSO starts within these dates.")
    class_: Many[Id] = Field(
        default=(), alias="class", description="The activator is in this class, by its id."
    )
    station: Who | None = Field(default=None, description="The activator, as it was in that QSO.")
    hunter: Who | None = Field(
        default=None, description="Whom the activator worked, as they were in that QSO."
    )
    applicant: Who | None = Field(
        default=None, description="Whose score this is, by the roster or else the home call."
    )
    qrp: Flag | None = Field(
        default=None, description="Whether the hunter signs /QRP or is logged with at most 5 W."
    )
    exchange: Many[Code] = Field(
        default=(),
        description="What the activator passed on the air (a DOK, a member's number), as a "
        "pattern: `R04`, or `*` for anything at all.",
    )
    contest: Flag | None = Field(default=None, description="Whether it was made in a contest.")
    any: Many["When"] = Field(default=(), description="At least one of these holds too.")
    except_: Many["When"] = Field(default=(), alias="except", description="None of these holds.")
