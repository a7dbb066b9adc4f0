"""Small steps in the Size view."""

import json


def field(page, path):
    return page.locator(f'#application [name="{path}"]')


def open_application(page, **tables):
    content = json.dumps(tables).encode()
    file = {"name": "machine.json", "mimeType": "application/json", "buffer": content}
    page.set_input_files("#size-file", file)
