-- SPDX-License-Identifier: GPL-2.0-or-later
-- docs/text.md lists these.
return {
    file = 256 * 1024 * 1024,
    line = 256 * 1024,
    -- Wireshark's largest frame, less room for the exported PDU's tags.
    message = 256 * 1024 - 256,
    -- What may stand before a message on its first line.
    prefix = 512,
    -- Lines of other processes, between two lines of one message.
    foreign_lines = 50,
    -- Looking for the end of one message passes over the next ones. These keep the total linear: how often a line is
    -- read at all, and how often when it seems to be past the end.
    reads = 32,
    reads_ahead = 8,
}
