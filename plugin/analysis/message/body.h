// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "formats/document.h"

#include <list>

namespace sipgeo {

/// A body in one of the formats, or one that a cid says is a location.
struct Body {
    /// As it lies in the message.
    Bytes bytes;
    /// Its place among the location bodies, from 0.
    size_t index = 0;
    Bytes content_id;
    /// Absent where the content could not be decoded, or is too large.
    std::optional<formats::Document> document;
    /// The index of the first value that points to it.
    std::optional<size_t> owner;
    /// The capture ends inside its XML.
    bool cut = false;
    /// The findings on the part; those on its XML are the document's.
    Findings findings;

    /// What it says, if it is in the format that gives a T; otherwise null.
    template <class T>
    [[nodiscard]] const T* as() const {
        return document ? std::get_if<T>(&document->content) : nullptr;
    }

    [[nodiscard]] pidf::Location location() const {
        return document ? document->presence().location() : pidf::Location();
    }
};

/// The bodies of one message. They are in lists, since values point to them.
struct Bodies {
    /// Those that locate a party, or were meant to.
    std::list<Body> locations;
    /// Those in any other format.
    std::list<Body> others;
    /// There may be a location body that is not among `locations`.
    bool incomplete = false;
    /// A part is encrypted.
    bool encrypted = false;
    /// The first sign of S/MIME.
    Bytes smime;

    /// The first of `others` that gives a T, such as lost::Message or ecall::Msd; or null.
    template <class T>
    [[nodiscard]] const T* other() const {
        for (const Body& body : others)
            if (const T* content = body.as<T>())
                return content;
        return nullptr;
    }
};

} // namespace sipgeo
