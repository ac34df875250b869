"""The key `market`, which says whose plates and rolled beams sizing picks from."""

import pytest

from cadmodels import InputError
from cadmodels.catalogue import markets
from cadmodels.inputs.sizes import Chooser
from cadmodels.machines import MACHINES
from cadmodels.own_stock import read_catalogue, stocked
from cadmodels.own_stock.options import kind_of
from cadmodels.package.document import design_json
from cadmodels.package.record import read_record
from cadmodels.sizing import engine
from cadmodels.sizing.request import request_for

WITH_A_MARKET = [name for name, machine in MACHINES.items() if "market" in machine.requirements.declared()]


def options(request, name):
    return next(key.options for key in request.size_keys if key.name == name)


@pytest.mark.parametrize("name", WITH_A_MARKET)
def test_with_no_market_the_options_are_the_machines(name):
    assert request_for(name).size_keys == list(MACHINES[name].size_keys)


@pytest.mark.parametrize("market", markets.MARKETS)
@pytest.mark.parametrize("name", WITH_A_MARKET)
def test_plates_and_beams_are_the_markets(name, market):
    request = request_for(name, market=market)
    stock = {*markets.plates(market), *markets.beams(market)}
    keys = [key for key in request.size_keys if kind_of(key) in ("plate", "I beam")]
    # A box girder is welded from plate, and the published runway beam is only ever pinned.
    assert keys and all(each in stock or each.startswith(("Box", "I 500")) for key in keys for each in key.options)


def test_the_users_rows_join_or_replace_the_markets(tmp_path):
    (tmp_path / "stock.csv").write_text("kind;thickness (mm)\nplate;7\nplate;8")
    added, only = (
        request_for(stocked(MACHINES["goods-lift"], read_catalogue(**{how: [tmp_path / "stock.csv"]})), market="brazil")
        for how in ("add", "only")
    )
    assert options(added, "gusset_thickness")[:5] == (4.75, 6.3, 7, 8, 9.5)
    assert options(only, "gusset_thickness") == (7, 8)


def test_a_pin_may_be_the_machines_option_or_the_markets():
    request = request_for("bridge-crane", girder="W 610 x 155,0", column="W8x31", market="Brasil")
    assert request.pins == {"girder": "W610x155", "column": "W8x31"}
    choose = Chooser(request.size_keys, request.pins, {})
    request.machine.size(request.requirements, choose, {})
    assert choose.sizes["runway_beam"].value in markets.beams("brazil")
    with pytest.raises(InputError, match="no such option"):
        request_for("bridge-crane", girder="W610x155")


@pytest.mark.slow
def test_a_crane_of_brazilian_steel_is_modelled_and_comes_back_from_design_json(tmp_path):
    design = engine.model_only(request_for("bridge-crane", market="brazil"))
    column = design.sizes["column"].value
    assert column in markets.beams("brazil")
    assert column in {part.form.stock.name for part in design.model.root.parts.values()}
    (tmp_path / "design.json").write_bytes(design_json(design, False, {}, {}))
    request, sizes = read_record(tmp_path).restore()
    assert (request.requirements.market, sizes["column"]) == ("brazil", column)
