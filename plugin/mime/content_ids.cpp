// SPDX-License-Identifier: GPL-2.0-or-later
#include "mime/content_ids.h"

#include "base/text.h"
#include "base/uri.h"

namespace sipgeo::mime {
namespace {

bool is_bracketed(Bytes id) {
    return id.starts_with('<') && id.ends_with('>');
}

Bytes without_comment(Bytes id) {
    return trim_start(past(id, '>')).starts_with('(') ? id.substr(0, id.find('>') + 1) : id;
}

bool is_local_at_domain(Bytes id) {
    return !until(id, "@").empty() && !past(id, '@').empty() && std::ranges::none_of(id, is_space);
}

std::string forgiving_key(Bytes id) {
    const std::string decoded = lower(percent_decode(id));
    Bytes key = until(decoded, ">");
    // Twice at most: cid:sip:id is as far as senders go.
    for (int i = 0; i < 2; ++i) {
        key = trim(key.starts_with('<') ? key.substr(1) : key);
        if (is_any_of(scheme_of(key), {"cid", "sip", "sips"}))
            key = past(key, ':');
    }
    return std::string(key);
}

} // namespace

ContentIds::ContentIds(const Body& body, Bytes preferred, Findings& findings) {
    for (size_t index = 0; index < body.parts.size(); ++index) {
        const Part& part = body.parts[index];
        const Bytes id = without_comment(part.headers.value(header::kContentId));
        if (id.empty())
            continue;
        if (index == 0 && !(is_bracketed(id) && is_local_at_domain(id.substr(1, id.size() - 2))))
            findings.add(Rule::ContentIdSyntax, id, concat("Content-ID ", quote(id), " is not <left@right>"));

        const auto [known, is_new] = exact_.try_emplace(std::string(id), index);
        if (is_new)
            continue;
        const Part& earlier = body.parts[known->second];
        if (!part.alternative_of || part.alternative_of != earlier.alternative_of)
            findings.add(Rule::ContentIdDuplicate, id, concat("Two bodies have the Content-ID ", quote(id)));
        if (part.type == preferred && earlier.type != preferred)
            known->second = index;
    }
}

std::optional<ContentIds::Match> ContentIds::find(Bytes uri) const {
    if (iequals(scheme_of(uri), "cid")) {
        const auto found = exact_.find(concat("<", percent_decode(past(uri, ':')), ">"));
        if (found != exact_.end())
            return Match{found->second, true};
    }
    if (forgiving_.empty())
        for (const auto& [id, index] : exact_)
            if (const auto [alike, is_unique] = forgiving_.try_emplace(forgiving_key(id), index); !is_unique)
                alike->second.reset();
    const auto found = forgiving_.find(forgiving_key(uri));
    if (found != forgiving_.end() && found->second && !found->first.empty())
        return Match{*found->second, false};
    return std::nullopt;
}

bool is_valid_cid(Bytes uri) {
    const Bytes id = past(uri, ':');
    const size_t escapes = static_cast<size_t>(std::ranges::count(id, '%'));
    const std::string decoded = percent_decode(id);
    return made_of(id, [](char c) { return is_alnum(c) || contains("-._~!$&'()*+,;=/?@%", c); }) &&
           decoded.size() == id.size() - 2 * escapes && is_local_at_domain(decoded);
}

} // namespace sipgeo::mime
