"""Writes src/formats/systems/epsg-table.ts from PROJ's database. Needs `pip install pyproj`, and no network."""
import math
import re
import sqlite3
import warnings
from pathlib import Path

import pyproj
from pyproj import CRS
from pyproj.database import get_database_metadata, query_crs_info
from pyproj.transformer import TransformerGroup

warnings.simplefilter('ignore')
KINDS = ['GEOGRAPHIC_2D_CRS', 'GEOGRAPHIC_3D_CRS', 'PROJECTED_CRS', 'COMPOUND_CRS']
# Version 1 of WKT cannot say how these differ from their like.
UNSAID = ['8044', '8045', '9311']
# Datums that EPSG has renamed, as older files still call them.
FORMER_NAMES = {4737: ['Korea_2000', 'Geocentric_datum_of_Korea'], 5360: ['SIRGAS-Chile']}
database = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / 'proj.db')


def number(value):
    return f'{value + 0:.10g}'


def wkt_of(crs):
    for dialect in ['WKT1_GDAL', 'WKT1_ESRI']:
        try:
            return re.sub(r',(AUTHORITY|EXTENSION|TOWGS84)\[[^\]]*\]', '', crs.to_wkt(dialect))
        except pyproj.exceptions.CRSError:
            pass


def helmert_of(pipeline):
    """Position vector parameters. The angles are so small that those of several steps add up."""
    total = [0.0] * 7
    for step in pipeline.replace('+', '').split('step'):
        given = dict(word.split('=') for word in step.split() if '=' in word)
        if given.get('proj') in ['geogoffset', 'molodensky', 'horner', 'affine']:
            return None
        if given.get('proj') not in ['helmert', 'molobadekas']:
            continue
        x, y, z, rx, ry, rz, s, px, py, pz = (float(given.get(key, 0)) for key in 'x y z rx ry rz s px py pz'.split())
        if given.get('convention') == 'coordinate_frame':
            rx, ry, rz = -rx, -ry, -rz
        a, b, c, m = *(math.radians(angle / 3600) for angle in (rx, ry, rz)), s * 1e-6
        x -= m * px + (1 + m) * (b * pz - c * py)
        y -= m * py + (1 + m) * (c * px - a * pz)
        z -= m * pz + (1 + m) * (a * py - b * px)
        sign = -1 if 'inv' in step.split() else 1
        total = [sum + sign * term for sum, term in zip(total, (x, y, z, rx, ry, rz, s))]
    return re.sub(r'(,0){4}$', '', ','.join(number(round(value, 6)) for value in total))


def shifts_of(crs):
    try:
        group = TransformerGroup(crs, 4326, allow_ballpark=False)
    except IndexError:  # pyproj fails so on a few frames that move with time.
        return ''
    found = [(each, 'grid' if 'grid' in each.definition else helmert_of(each.definition)) for each in group.transformers]
    found += [(each, 'grid') for each in group.unavailable_operations]
    return ';'.join(dict.fromkeys(
        f'{number(each.accuracy)} {",".join(map(number, each.area_of_use.bounds))} {helmert}'
        + (' offshore' if '- offshore' in each.area_of_use.name else '')
        for each, helmert in found if helmert and each.area_of_use
    ))


def datum_names(crs):
    names = [re.search(r'DATUM\["([^"]*)', crs.to_wkt(dialect))[1] for dialect in ['WKT1_GDAL', 'WKT1_ESRI']]
    names += [name for name, in database.execute(
        """SELECT alt_name FROM alias_name a JOIN geodetic_crs g ON a.auth_name = g.datum_auth_name AND a.code = g.datum_code
           WHERE a.table_name = 'geodetic_datum' AND a.source = 'ESRI' AND g.code = ?""", [crs.to_json_dict()['id']['code']])]
    names += FORMER_NAMES.get(crs.to_json_dict()['id']['code'], [])
    return ' '.join(dict.fromkeys(re.sub(r'^d_|[^a-z\d]', '', name.lower()) for name in names))


geographic, projected, aliases, forms, codes = [], [], [], {}, {}
infos = [info for authority in ['EPSG', 'ESRI'] for info in query_crs_info(authority, KINDS, allow_deprecated=True)]
for info in sorted(infos, key=lambda info: (KINDS.index(info.type.name), info.deprecated, int(info.code))):
    crs = CRS.from_authority(info.auth_name, info.code)
    if info.code in UNSAID:
        continue
    if not 6.3e6 < crs.ellipsoid.semi_major_metre < 6.4e6 or (info.auth_name == 'ESRI' and int(info.code) < 32768):
        continue
    if crs.is_compound or len(crs.axis_info) > 2:
        flat = (crs.sub_crs_list[0] if crs.is_compound else crs.to_2d()).to_json_dict().get('id')
        if flat:
            aliases.append(f'{info.code}|{flat["code"]}')
    elif not (wkt := wkt_of(crs)):
        continue
    elif crs.is_geographic:
        codes[info.code] = crs
        geographic.append('|'.join([info.code, datum_names(crs), re.sub(r',AXIS.*\]', ']', wkt), shifts_of(crs)]))
    elif (base := str(crs.geodetic_crs.to_json_dict().get('id', {}).get('code'))) in codes:
        tail = re.sub(r'AXIS\["[^"]*"', 'AXIS[""', wkt[wkt.index('PROJECTION['):-1])
        value = r'(PARAMETER\["[^"]*",)([^\]]*)'
        form = forms.setdefault(re.sub(value, r'\1#', tail), len(forms))
        west, south, east, north = info.area_of_use.bounds if info.area_of_use else (-180, -90, 180, 90)
        area = f'{math.floor(west)},{math.floor(south)},{math.ceil(east)},{math.ceil(north)}'
        values = ','.join(each for _, each in re.findall(value, tail))
        projected.append('|'.join([info.code, base, info.name, str(form), values, area]))

version = get_database_metadata
sections = [
    ('GEOGRAPHIC', 'Code, names of the datum, WKT, and shifts to WGS 84: each its accuracy, area and Helmert parameters.', geographic),
    ('FORMS', 'The WKT of projections, with # for each value.', forms),
    ('PROJECTED', 'Code, geographic code, name, form, values and area of use. Deprecated systems come last.', projected),
    ('HORIZONTAL', 'The code of a system with heights, and that of its horizontal part.', aliases),
]
(Path(__file__).parent.parent / 'src/formats/systems/epsg-table.ts').write_text(
    f'// Written by scripts/write-epsg-table.py from PROJ {pyproj.proj_version_str}. docs/globe.md gives the terms of use.\n'
    f'/*! Derived from the EPSG Geodetic Parameter Dataset {version("EPSG.VERSION")}, owned by IOGP (https://epsg.org/terms-of-use.html),\n'
    f'    and from the systems of {version("ESRI.VERSION")} (© Esri, Apache-2.0). Provided as is, with no warranty. */\n'
    # A bundler would copy a plain literal to each place that uses it.
    + ''.join(f'\n/** {note} */\nexport const {name} = String.raw`\n' + '\n'.join(lines) + '\n`;\n' for name, note, lines in sections))
