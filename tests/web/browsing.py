"""Small steps in a browser."""


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def downloaded(page, button, folder):
    with page.expect_download() as waiting:
        press(page, button)
    waiting.value.save_as(path := folder / waiting.value.suggested_filename)
    return path
