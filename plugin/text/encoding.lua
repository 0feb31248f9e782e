-- SPDX-License-Identifier: GPL-2.0-or-later
-- From the encodings in which people save text, to UTF-8.
local encoding = {}

local char, floor = string.char, math.floor

function encoding.utf8_of(code)
    local function tail(shift) return 0x80 + floor(code / shift) % 64 end
    if code < 0x80 then return char(code) end
    if code < 0x800 then return char(0xC0 + floor(code / 64), tail(1)) end
    if code < 0x10000 then return char(0xE0 + floor(code / 4096), tail(64), tail(1)) end
    return char(0xF0 + floor(code / 262144), tail(4096), tail(64), tail(1))
end

-- Where in a UTF-16 unit the high byte is; nil for any other encoding.
local function high_byte_of(start)
    if start:find("^\255\254") or start:find("^[^\0]\0[^\0]\0[^\0]\0") then return 2 end
    if start:find("^\254\255") or start:find("^\0[^\0]\0[^\0]\0[^\0]") then return 1 end
end

local function joined_surrogates(a, b, c, d)
    local function bits(first, second) return first:byte() % 16 * 64 + second:byte() % 64 end
    return encoding.utf8_of(0x10000 + bits(a, b) * 1024 + bits(c, d))
end

local function from_utf16(bytes, high)
    local units = setmetatable({}, {__index = function(known, unit)
        known[unit] = encoding.utf8_of(unit:byte(high) * 256 + unit:byte(3 - high))
        return known[unit]
    end})
    local text = bytes:sub(1, #bytes - #bytes % 2):gsub("..", units)
    return (text:gsub("\237([\160-\175])(.)\237([\176-\191])(.)", joined_surrogates))
end

-- A file's bytes, in an encoding that has ASCII as it is.
function encoding.narrow(bytes)
    local high = high_byte_of(bytes)
    return high and from_utf16(bytes, high) or bytes
end

-- A damaged capture, or an archive, may have a SIP message in it and is still no text.
function encoding.is_text(start)
    return not encoding.narrow(start):find("[\0-\6\14-\25]")
end

-- Windows-1252 from 0x80 to 0x9F. Above that it is Latin-1.
local WESTERN = {
    0x20AC, 0x81, 0x201A, 0x192, 0x201E, 0x2026, 0x2020, 0x2021,
    0x2C6, 0x2030, 0x160, 0x2039, 0x152, 0x8D, 0x17D, 0x8F,
    0x90, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
    0x2DC, 0x2122, 0x161, 0x203A, 0x153, 0x9D, 0x17E, 0x178,
}

local function from_western(byte) return encoding.utf8_of(WESTERN[byte:byte() - 0x7F] or byte:byte()) end

local function mended(sequence)
    local lead = sequence:byte()
    local size = lead > 0xF4 and 0 or lead >= 0xF0 and 4 or lead >= 0xE0 and 3 or lead >= 0xC2 and 2 or 0
    if #sequence < size then size = 0 end
    return sequence:sub(1, size) .. sequence:sub(size + 1):gsub(".", from_western)
end

-- What is not UTF-8 is taken as Windows-1252.
function encoding.to_utf8(text)
    return (text:gsub("[\128-\255][\128-\191]*", mended))
end

return encoding
