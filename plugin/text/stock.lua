-- SPDX-License-Identifier: GPL-2.0-or-later
-- The formats of text that Wireshark guesses at, and that could hold a message. Too wide a pattern does no harm.
local stock = {}

local STARTS = {
    -- JSON
    "^%s*{", '^%s*%[%s*[{"%[]',
    -- Android's logcat
    "^%-%-%-%-%-%-%-%-%- beginning of", "^[IVDWEF][/(]", "^%[? ?%d%d%-%d%d %d%d:%d%d:%d%d",
    -- K12
    "^%s*%+%-%-%-%-%-%-%-%-%-%+",
}

-- Of systemd's journal, and the traces of iSeries, VMS, NetScreen, Toshiba, CoSine, Ascend and Daintree.
local SIGNS = {
    "__CURSOR=", "__REALTIME_TIMESTAMP=", "COMMUNICATIONS TRACE", "TCPIPtrace", "TCPtrace", "INTERnet trace",
    "(i) len=", "(o) len=", "T O S H I B A", "l2-tx", "l2-rx", "(task", "#Format=",
}

-- Whether a file that starts with these bytes may be in one of them.
function stock.may_read(start)
    for _, pattern in ipairs(STARTS) do
        if start:find(pattern) then return true end
    end
    for _, sign in ipairs(SIGNS) do
        if start:find(sign, 1, true) then return true end
    end
    return false
end

return stock
