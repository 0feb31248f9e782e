// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/time.h"
#include "location/place.h"

#include <optional>
#include <vector>

/// A PIDF-LO as plain data. Every value knows the bytes that it came from.
namespace sipgeo::pidf {

struct Confidence {
    Text text;
    /// Absent for "unknown", and for anything else that is no percentage.
    std::optional<double> percent;
    std::optional<Text> pdf;
};

struct Relative {
    Bytes bytes;
    location::Place reference;
    /// It has a region if the reference is geodetic.
    std::optional<location::Shape> offset;
    std::optional<Text> map_url;
    std::optional<Text> map_type;
};

/// A default has no bytes. Nothing is assumed where the rules were not captured whole.
struct UsageRules {
    Bytes bytes;
    std::optional<Sent<bool>> retransmission_allowed;
    std::optional<Sent<Time>> retention_expiry;
    /// The expiry was sent without a time zone.
    bool expiry_zone_assumed = false;
    std::optional<Text> external_ruleset;
    std::optional<Text> note_well;
    std::optional<Text> routing_query_allowed;
};

struct Provider {
    Bytes bytes;
    /// Its name, or failing that whatever else identifies it.
    Text name;
    std::optional<Text> id;
    std::optional<Text> type;
    std::optional<Text> contact;
    /// RFC 7852 data by reference: where it is, and what kind it is.
    std::optional<Text> reference;
    std::optional<Text> purpose;
};

struct Geopriv {
    Bytes bytes;
    /// What is absent here was not sent, and was not lost to a cut or to broken markup.
    bool complete = false;
    location::Place place;
    std::optional<Confidence> confidence;
    std::vector<Relative> relatives;
    UsageRules rules;
    std::optional<Text> method;
    std::vector<Provider> providers;

    /// That of its first usable shape; or of a relative location that has no baseline.
    [[nodiscard]] const location::Region* region() const;
    /// RFC 6881 §6.11: a fallback, and not where the caller is.
    [[nodiscard]] bool is_default() const;
};

enum class ContainerKind : uint8_t { Device, Tuple, Person, None };

/// By RFC 5491 §3 rule 8: the location in a container of a lower rank is used first.
int rank(ContainerKind kind);

Bytes name(ContainerKind kind);

struct Location;

struct Container {
    Sent<ContainerKind> kind;
    Bytes bytes;
    std::optional<Text> id;
    std::optional<Text> device_id;
    std::optional<Sent<Time>> timestamp;
    std::vector<Geopriv> geoprivs;

    /// Its first shape and its first address.
    [[nodiscard]] Location location() const;
};

/// The shape and the address that a recipient would use. The pointers are into a Presence.
struct Location {
    const location::Region* region = nullptr;
    const location::Civic* address = nullptr;
    /// Where the region is from, or else the address. Null for a geo: URI.
    const Geopriv* geopriv = nullptr;
    const Container* container = nullptr;

    [[nodiscard]] bool empty() const { return region == nullptr && address == nullptr; }
};

struct Presence {
    std::optional<Text> entity;
    /// Those that have a geopriv.
    std::vector<Container> containers;

    /// The best kind of container that may be in the part that was not read; nothing if all was read.
    std::optional<ContainerKind> unread;

    /// That of one container, by RFC 5491 §3 rule 8. What the unread part could overrule is not chosen.
    [[nodiscard]] Location location() const;
};

} // namespace sipgeo::pidf
