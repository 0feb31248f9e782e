// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "catalogue/fields.h"
#include "formats/source.h"

/// Additional data about an emergency call (RFC 7852), and eCall's control block (RFC 8147).
namespace sipgeo::calldata {

/// One of the few values of a block that are shown.
struct Detail {
    Field field;
    Text text;
};

struct Ack {
    Bytes bytes;
    /// The Content-ID of what is acknowledged.
    Text ref;
    std::optional<Sent<bool>> received;
};

struct Block {
    /// The root element's name; empty if there is none.
    Bytes root;
    /// What the root says it is, such as ProviderInfo; empty for a root that is not known.
    Bytes type;
    /// What is absent here was not sent, and was not lost to a cut or to broken markup.
    bool complete = false;
    std::vector<Detail> details;
    std::vector<Ack> acks;

    /// The first; null if there is none.
    [[nodiscard]] const Text* find(Field field) const;
};

/// A block in a provided-by element, by reference or by value.
struct Provided {
    Bytes bytes;
    Text type;
    std::optional<Text> uri;
    std::optional<Block> value;
};

/// What follows "EmergencyCallData." in a purpose or in a root's name; empty if that is not how it starts.
Bytes type_in(Bytes name);

/// Whether a specification says which root a block of this type has.
bool has_known_root(Bytes type);

bool is_root(const xml::Element& root);

/// Takes any root.
Block read(const formats::Source& source);

/// From every provided-by below `top`.
std::vector<Provided> read_provided(const xml::Element& top);

} // namespace sipgeo::calldata
