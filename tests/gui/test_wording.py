from seisgui.gui.wording import merged, with_labels


def test_keys_become_labels_and_other_words_stay():
    assert (
        with_labels("Stack it, or set x_byte and y_byte.")
        == "Stack it, or set “X byte” and “Y byte”."
    )
    assert with_labels("Set dt.") == "Set “Sample interval”."
    text = "Check the sheet and separator, or depth_unit.txt."
    assert with_labels(text) == text


def test_one_remark_on_many_files_is_said_once():
    said = merged(["a.txt: no unit.", "Look: here.", "b.txt: no unit.", "a.txt: no unit."])
    assert said == ["a.txt, b.txt: no unit.", "Look: here."]
