-- SPDX-License-Identifier: GPL-2.0-or-later
-- Finds where an XML document ends, without judging it.
local xml = {}

-- Gives a function to call with each line in turn. On the line where the root closes, it gives the place of the
-- last ">". It always gives the root's name too, once that is known.
function xml.follower()
    local root, in_comment, in_start_tag, closing
    return function(text)
        local at = 1
        while not root do
            if in_comment then
                local _, stop = text:find("-->", at, true)
                if not stop then return nil end
                at, in_comment = stop + 1, false
            end
            at = text:match("<()[^?]", at)
            if not at then return nil end
            in_comment = text:find("^!%-%-", at)
            root = text:match("^[%a_][%w_.:-]*", at)
            in_start_tag = root
        end
        if in_start_tag then
            local stop = text:find(">", at, true)
            if stop and text:sub(stop - 1, stop - 1) == "/" then return stop, root end
            in_start_tag = not stop
        end
        if closing then return text:match("^%s*()>"), root end
        for name, after in text:gmatch("</([%w_.:-]+)()") do
            if name == root then
                closing = true
                return text:match("^%s*()>", after), root
            end
        end
        return nil, root
    end
end

return xml
