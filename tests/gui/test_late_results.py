"""Work that ends after the project has been edited, or an edit undone."""

from types import SimpleNamespace

from seisgui.gui.panels.inversion import commands
from seisgui.gui.panels.inversion.common import change
from seisgui.project.model import Export


def test_an_export_outlives_an_undo_but_not_its_subject(app, demo, tmp_path):
    app.start(demo.project)
    session, (first, second, _) = app.session, app.project.wells
    exports = [Export("time_depth", tmp_path / f"{w.id}.csv", w.id) for w in (first, second)]
    session.edit("Rename", app.project.update(first, name="A"))
    session.export(exports[0])
    app.settle()
    app.menu("undo")
    assert app.project.exports == (exports[0],)
    session.export(exports[1])
    session.edit("Remove", app.project.remove(second))
    app.settle()
    assert app.project.exports == (exports[0],)
    app.menu("undo")
    assert app.project.exports == tuple(exports)


def test_a_new_item_cannot_be_taken_for_one_that_was_undone(app, demo):
    app.start(demo.project)
    app.menu("pick_horizon")
    undone = app.project.horizons[-1].id
    app.menu("undo")
    app.menu("pick_horizon")
    assert app.project.horizons[-1].id != undone


def test_tracking_does_not_bring_back_picks_that_were_undone(app, demo):
    app.start(demo.project)
    panel = app.panel("section")
    app.menu("pick_horizon")
    app.click_at(panel.figure, panel.section.box, 60, 1020)
    panel.click(100, 1020)
    app.session.history.undo()
    app.settle()
    assert app.project.horizons[-1].seeds == ()
    assert app.session.history.canRedo()


def test_tuning_leaves_controls_that_were_set_meanwhile(app, demo, monkeypatch):
    def scores(**values):
        return SimpleNamespace(method="robust-blocky", values=values, relative_error=0.5)

    tuning = SimpleNamespace(before=scores(), after=scores(blockiness=2.0))
    monkeypatch.setattr(commands, "tune_controls", lambda project, progress: tuning)
    app.start(demo.project)
    app.session.actions["tune_inversion"].trigger()
    change(app.session, "By hand", values={"blockiness": 8.0})
    app.settle()
    assert app.project.inversion.values == {"blockiness": 8.0}
    app.menu("tune_inversion")
    assert app.project.inversion.values == {"blockiness": 2.0}
