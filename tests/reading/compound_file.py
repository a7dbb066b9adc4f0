"""Write the container of Outlook's messages, which no library in use can. [MS-CFB] defines it."""

import struct

_FREE, _END, _TABLE_SECTOR = 0xFFFFFFFF, 0xFFFFFFFE, 0xFFFFFFFD
_STORAGE, _STREAM, _ROOT = 1, 2, 5


class _Sectors:
    def __init__(self, size):
        self.size, self.data, self.table = size, b"", []

    def add(self, content):
        """The first sector of its chain."""
        first, count = len(self.table), -(-len(content) // self.size)
        if not count:
            return _END
        self.table += [*range(first + 1, first + count), _END]
        self.data += content.ljust(count * self.size, b"\0")
        return first


def _numbers(values, count):
    return struct.pack(f"<{count}I", *values, *[_FREE] * (count - len(values)))


def _entry(name, kind, sibling, child, start, size):
    encoded = name.encode("utf-16-le") + b"\0\0"
    return struct.pack(
        "<64sHBB3I36xIQ", encoded, len(encoded), kind, 1, _FREE, sibling, child, start, size
    )


def compound_file(root):
    """From a dict by name of streams (bytes) and storages (dicts)."""
    large, small, entries = _Sectors(512), _Sectors(64), [b""]

    def add_children(storage):
        following = _FREE
        for name in sorted(storage, key=lambda name: (len(name), name.upper()), reverse=True):
            value = storage[name]
            if isinstance(value, dict):
                entry = _entry(name, _STORAGE, following, add_children(value), 0, 0)
            else:
                start = (small if len(value) < 4_096 else large).add(value)
                entry = _entry(name, _STREAM, following, _FREE, start, len(value))
            following = len(entries)
            entries.append(entry)
        return following

    child = add_children(root)
    entries[0] = _entry("Root Entry", _ROOT, _FREE, child, large.add(small.data), len(small.data))
    small_count = -(-len(small.table) // 128)
    small_table = large.add(_numbers(small.table, 128 * small_count))
    directory = large.add(b"".join(entries))
    first, count = len(large.table), len(large.table) // 127 + 1
    header = struct.pack(
        "<8s16x5H10x8I",
        *(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", 0x3E, 3, 0xFFFE, 9, 6),
        *(count, directory, 0, 4_096, small_table, small_count, _END, 0),
    )
    table = _numbers(large.table + [_TABLE_SECTOR] * count, 128 * count)
    return header + _numbers(range(first, first + count), 109) + large.data + table
