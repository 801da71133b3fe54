"""Work that ends after the project has been edited, or an edit undone."""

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
