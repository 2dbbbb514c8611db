"""Pure C programs that treat the screen as memory: the scenes that use programs/pages.h."""

import pytest
from support.daemon import BUILD
from support.probes import inked
from support.programs import environment, running


@pytest.fixture
def play(daemon, client, tmp_path):
    def run(name, program="pages"):
        """Returns its warnings."""
        client.do("mode high")
        command = [BUILD / f"purec-{program}", name]
        with running(command, environment(daemon), cwd=tmp_path) as process:
            output, warnings = process.communicate()
        assert (process.returncode, output) == (0, ""), warnings
        return warnings.splitlines()

    return run


@pytest.mark.parametrize(
    "scene",
    [
        "copied_from_the_screen",
        "copied_twice_and_by_rows",
        "copied_from_an_array",
        "read_by_gemdos",
        "read_and_blitted",
        "read_turned_and_blitted",
        "unpacked_in_odd_runs",
        "blitted_out_and_saved",
        "blitted_out_and_copied_back",
        "fresh_from_malloc",
        "read_by_stdio",
        "stored_as_short",
        "filled_by_a_blit",
        "drawn_unseen_and_shown",
        "drawn_unseen_and_copied",
        "drawn_unseen_and_blitted",
        "drawn_unseen_and_saved",
        "copied_and_copied_back_as_a_raster",
        "left_and_come_back_to",
        "cleared_with_its_block",
        "cleared_by_half_a_word",
    ],
)
def test_a_picture_keeps_its_pixels_wherever_it_goes(play, client, scene):
    assert play(scene) == []
    assert inked(client) == {(0, 0): 1}


@pytest.mark.parametrize(
    "scene",
    [
        "freed_and_used_again",
        "unmapped_and_used_again",
        "moved_by_realloc_and_used_again",
        "moved_by_realloc_and_shown",
        "read_and_moved_by_realloc",
        "cut_by_realloc_and_used_again",
        "shrunk_by_realloc",
        "made_unreadable",
    ],
)
def test_memory_that_is_given_back_or_moved_gets_no_warning(play, client, scene):
    assert play(scene, "freed") == []
    assert inked(client) == {(0, 0): 1}


@pytest.mark.parametrize("scene", ["plot_in_each_mode", "palette_from_a_file"])
def test_a_scene_that_checks_itself_finds_nothing_wrong(play, scene):
    assert play(scene) == []


def test_each_call_keeps_a_page_up_to_date(play, client):
    assert play("everything_on_the_screen") == []
    direct = inked(client)
    assert play("everything_on_a_page") == []
    assert inked(client) == direct and len(direct) > 6000


@pytest.mark.parametrize(
    "scene, causes",
    [
        ("store_bytes_and_show_them", ["taken as short"]),
        ("write_through_physbase", ["Physbase()"]),
        ("clear_by_a_loop", ["Logbase()"]),
        ("write_and_then_copy", ["Physbase()"]),
        ("write_to_a_page", ["page of Setscreen()"]),
        ("write_to_a_page_and_draw", ["page of Setscreen()"]),
        ("write_cell_count", ["Vdiesc->v_cel_mx"]),
        ("write_console_font", ["Vdiesc->v_fnt_ad"]),
        ("write_after_many_refusals", ["WMODE"] * 10 + ["Vdiesc->v_rez_hz"]),
        ("use_missing_hardware", ["no sound", "no device 3", "only be read"]),
    ],
)
def test_what_has_no_effect_gets_one_warning(play, scene, causes):
    warnings = play(scene, "warnings")
    assert len(warnings) == len(causes), warnings
    assert all(cause in warning for cause, warning in zip(causes, warnings))
