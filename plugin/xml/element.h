// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/bytes.h"
#include "xml/vocabulary.h"

#include <list>
#include <optional>
#include <string>
#include <vector>

namespace sipgeo::xml {

enum class End : uint8_t {
    /// It has both of its tags.
    Closed,
    /// One of its tags is missing, so some of its text may be too.
    Implied,
    /// The document stops inside it.
    Cut,
};

/// A namespace as it was declared.
class Namespace {
public:
    Namespace(Bytes sent_uri, const Vocabulary& vocabulary);

    /// Empty for no namespace, and for a prefix that was never declared. A very long one is cut short.
    [[nodiscard]] Bytes uri() const { return uri_; }
    /// White space stood around the URI.
    [[nodiscard]] bool is_padded() const { return padded_; }
    [[nodiscard]] bool is_foreign() const { return foreign_; }

private:
    std::string uri_;
    bool padded_;
    bool foreign_;
};

struct Element {
    /// Without its prefix.
    Bytes name;
    const Namespace* ns = nullptr;
    Bytes bytes;
    /// The end tag, where that is all there is.
    Bytes start_tag;
    /// Between its tags.
    Bytes content;
    /// Its own character data, joined across comments and CDATA.
    std::string text;
    std::vector<Element> children;
    End end = End::Cut;

    [[nodiscard]] bool is_in(const Ns& expected) const { return ns->uri() == expected.uri; }
    /// The elements of somebody's extension never stand for ours, whatever they are called.
    [[nodiscard]] bool is_foreign() const { return ns->is_foreign(); }

    /// By its name as sent, such as "uom" or "xml:lang"; or `loosely`, in any case and with any prefix.
    [[nodiscard]] std::optional<Text> attribute(Bytes attribute_name, bool loosely = false) const;

    /// Its text with white space collapsed, unless some of it may be missing.
    [[nodiscard]] std::optional<Text> value() const;

    void add_text(Bytes more);
};

/// Builds the elements of a document from its tags, in order.
class Tree {
public:
    explicit Tree(const Vocabulary& vocabulary);

    [[nodiscard]] const Vocabulary& vocabulary() const { return *vocabulary_; }

    /// Holds the root, and in a damaged document whatever else stands at the top.
    [[nodiscard]] const Element& top() const { return open_.front(); }
    [[nodiscard]] Element& current() { return open_.back(); }
    [[nodiscard]] size_t depth() const { return open_.size() - 1; }
    /// How many open elements lie inside the innermost one called `name`; nothing if none is.
    [[nodiscard]] std::optional<size_t> open_inside(Bytes name) const;

    /// The result lives as long as the tree. An empty URI is no namespace.
    const Namespace* add_namespace(Bytes uri);
    [[nodiscard]] const Namespace* no_namespace() const { return &namespaces_.front(); }

    void open(Bytes start_tag, Bytes name, const Namespace* ns);
    /// `end_tag` is empty where the element has none, and then marks the place where it ends.
    void close(Bytes end_tag, End end);

    /// False once a tag was found to be missing or out of place.
    bool tags_match = true;

private:
    const Vocabulary* vocabulary_;
    std::list<Namespace> namespaces_;
    /// The top, and then each element inside the one before it.
    std::vector<Element> open_;
};

} // namespace sipgeo::xml
