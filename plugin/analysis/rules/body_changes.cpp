// SPDX-License-Identifier: GPL-2.0-or-later
#include "analysis/rules/body_changes.h"

#include "analysis/rules/wording.h"
#include "base/text.h"

#include <set>

namespace sipgeo {
namespace {

using Changes = std::vector<std::string>;

void compare_positions(const BodyDigest& then, const BodyDigest& now, Bytes of, Changes& changes) {
    // Less is what writing a number anew can do.
    constexpr double kLeastChange = 0.5;
    if (then.position.has_value() != now.position.has_value())
        changes.push_back(concat("The position", of, now.position ? " was added" : " was lost"));
    if (!then.position || !now.position)
        return;
    if (const double metres = geo::distance(*then.position, *now.position); metres >= kLeastChange)
        changes.push_back(concat("The position", of, " moved ", describe_distance(metres)));
    if (then.position->alt &&
        (!now.position->alt || std::abs(*then.position->alt - *now.position->alt) >= kLeastChange))
        changes.push_back(concat("The altitude", of, now.position->alt ? " was changed" : " was lost"));
    const auto reach = [](float metres) { return metres > 0 ? describe_distance(metres) : "none"; };
    if (reach(then.uncertainty) != reach(now.uncertainty))
        changes.push_back(concat("The uncertainty", of, " went from ", reach(then.uncertainty), " to ",
                                 reach(now.uncertainty)));
}

const AddressPart* part_of(const BodyDigest& body, location::CivicType type) {
    const auto found =
        std::ranges::find_if(body.address, [type](AddressPart part) { return part.type == type; });
    return found == body.address.end() ? nullptr : &*found;
}

void compare_addresses(const BodyDigest& then, const BodyDigest& now, Bytes of, Changes& changes) {
    if (then.address.empty() != now.address.empty())
        return changes.push_back(concat("The address", of, now.address.empty() ? " was lost" : " was added"));
    std::string lost;
    std::string changed;
    std::string gained;
    for (const AddressPart part : then.address)
        if (const AddressPart* kept = part_of(now, part.type); kept == nullptr || kept->text != part.text)
            append_item(kept == nullptr ? lost : changed, ", ", location::describe(part.type));
    for (const AddressPart part : now.address)
        if (part_of(then, part.type) == nullptr)
            append_item(gained, ", ", location::describe(part.type));
    for (const auto& [verb, parts] :
         {std::pair(" lost its ", &lost), {" has another ", &changed}, {" gained its ", &gained}})
        if (!parts->empty())
            changes.push_back(concat("The address", of, verb, *parts));
}

void compare_bodies(const BodyDigest& then, const BodyDigest& now, Bytes of, Changes& changes) {
    if (then.bytes != now.bytes) {
        compare_positions(then, now, of, changes);
        compare_addresses(then, now, of, changes);
    }
    if (then.content_id != 0 && now.content_id == 0)
        changes.push_back(concat("The Content-ID", of.empty() ? " of the location body" : of, " was lost"));
}

} // namespace

std::vector<std::string> describe_body_changes(const LocationDigest& then, const LocationDigest& now,
                                               const Matches& matches) {
    Changes changes;
    // Where each has one body, those two are the pair, whatever became of the values.
    if (then.bodies.size() == 1 && now.bodies.size() == 1) {
        compare_bodies(then.bodies.front(), now.bodies.front(), "", changes);
        if (then.bodies.front().content_id != now.bodies.front().content_id &&
            now.bodies.front().content_id != 0 && !now.values.empty() &&
            std::ranges::none_of(now.values, &ValueDigest::body) &&
            std::ranges::any_of(then.values, &ValueDigest::body))
            changes.emplace_back("The Content-ID of the location body was changed, and its cid was not");
        return changes;
    }
    std::set<const BodyDigest*> compared;
    for (size_t index = 0; index < matches.size(); ++index) {
        const BodyDigest* old = matches[index] ? then.values[*matches[index]].body : nullptr;
        if (old == nullptr || !compared.insert(old).second)
            continue;
        // A body that lost its Content-ID is no longer the value's, but is still there.
        const auto same = std::ranges::find(now.bodies, old->bytes, &BodyDigest::bytes);
        if (const BodyDigest* body = now.values[index].body; body != nullptr || same != now.bodies.end())
            compare_bodies(*old, body != nullptr ? *body : *same, concat(" of location ", index + 1),
                           changes);
    }
    return changes;
}

} // namespace sipgeo
