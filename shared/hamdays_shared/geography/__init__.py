"""Where a call is: country, continent, Russian region and district, titled city. All offline."""

from hamdays_shared.geography.cities import CITY_TITLES, City, city_key, find_city, titled_cities
from hamdays_shared.geography.countries import (
    CONTINENTS,
    country_name,
    country_names,
    dxcc_around,
    find_continent,
    find_country,
    find_entity,
)
from hamdays_shared.geography.place import RUSSIA, Place, locate
from hamdays_shared.geography.regions import (
    FEDERAL_DISTRICTS,
    PARTS,
    Part,
    Region,
    find_district,
    find_federal_district,
    find_region,
    region_name,
    russian_regions,
)

__all__ = [
    "CITY_TITLES",
    "CONTINENTS",
    "FEDERAL_DISTRICTS",
    "PARTS",
    "RUSSIA",
    "City",
    "Part",
    "Place",
    "Region",
    "city_key",
    "country_name",
    "country_names",
    "dxcc_around",
    "find_city",
    "find_continent",
    "find_country",
    "find_district",
    "find_entity",
    "find_federal_district",
    "find_region",
    "locate",
    "region_name",
    "russian_regions",
    "titled_cities",
]
