// SPDX-License-Identifier: GPL-2.0-or-later
#pragma once

#include "base/arena.h"
#include "xml/vocabulary.h"

#include <optional>
#include <span>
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
    Namespace(Bytes sent_uri, const Vocabulary& vocabulary, Arena& arena);

    /// Empty for no namespace, and for a prefix that was never declared. A very long one is cut short.
    [[nodiscard]] Bytes uri() const { return uri_; }
    /// White space stood around the URI.
    [[nodiscard]] bool is_padded() const { return padded_; }
    [[nodiscard]] bool is_foreign() const { return foreign_; }

private:
    Bytes uri_;
    bool padded_;
    bool foreign_;
};

struct Element;

/// The elements inside another. std::span would do, but for needing a complete type.
class Children {
public:
    Children() = default;
    Children(const Element* first, size_t count) : first_(first), count_(count) {}

    [[nodiscard]] bool empty() const { return count_ == 0; }
    [[nodiscard]] size_t size() const { return count_; }
    [[nodiscard]] const Element* begin() const { return first_; }
    [[nodiscard]] const Element* end() const;
    [[nodiscard]] const Element& front() const { return *first_; }
    [[nodiscard]] const Element& back() const;

private:
    const Element* first_ = nullptr;
    size_t count_ = 0;
};

/// It points into the document and into its tree.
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
    Bytes text;
    Children children;
    End end = End::Cut;

    [[nodiscard]] bool is_in(const Ns& expected) const { return ns->uri() == expected.uri; }
    /// The elements of somebody's extension never stand for ours, whatever they are called.
    [[nodiscard]] bool is_foreign() const { return ns->is_foreign(); }

    /// By its name as sent, such as "uom" or "xml:lang"; or `loosely`, in any case and with any prefix.
    [[nodiscard]] std::optional<Text> attribute(Bytes attribute_name, bool loosely = false) const;

    /// Its text with white space collapsed, unless some of it may be missing.
    [[nodiscard]] std::optional<Text> value() const;
};

inline const Element* Children::end() const {
    return first_ + count_;
}

inline const Element& Children::back() const {
    return first_[count_ - 1];
}

/// Builds the elements of a document from its tags, in order.
class Tree {
public:
    explicit Tree(const Vocabulary& vocabulary);

    [[nodiscard]] const Vocabulary& vocabulary() const { return *vocabulary_; }

    /// Holds the root, and in a damaged document whatever else stands at the top. Empty until finish().
    [[nodiscard]] const Element& top() const { return open_.front().element; }
    /// The innermost open element. It gets its text and its children when it is closed.
    [[nodiscard]] const Element& current() const { return open_.back().element; }
    [[nodiscard]] size_t depth() const { return open_.size() - 1; }
    /// How many open elements lie inside the innermost one called `name`; nothing if none is.
    [[nodiscard]] std::optional<size_t> open_inside(Bytes name) const;

    /// The result lives as long as the tree. An empty URI is no namespace.
    const Namespace* add_namespace(Bytes uri);
    [[nodiscard]] const Namespace* no_namespace() const { return top().ns; }

    void open(Bytes start_tag, Bytes name, const Namespace* ns);
    void add_text(Bytes more);
    /// `end_tag` is empty where the element has none, and then marks the place where it ends.
    void close(Bytes end_tag, End end);
    /// Once every element is closed.
    void finish();

    // For an element whose start tag was lost.
    /// Those of the current element, so far.
    [[nodiscard]] std::span<const Element> children() const;
    /// Takes the current element's text and its last `count` children away, as those of a new element.
    Element take_content(size_t count);
    void remove_last_child() { closed_.pop_back(); }
    void add_child(const Element& element) { closed_.push_back(element); }

    /// False once a tag was found to be missing or out of place.
    bool tags_match = true;

private:
    struct Open {
        Element element;
        /// Where its own start in `closed_` and in `texts_`.
        size_t first_child = 0;
        size_t text_start = 0;
    };

    void move_content(size_t count, Element& into);

    const Vocabulary* vocabulary_;
    Arena arena_;
    /// The top, and then each element inside the one before it.
    std::vector<Open> open_;
    /// The children and the text of the open elements, in the same order.
    std::vector<Element> closed_;
    std::string texts_;
};

} // namespace sipgeo::xml
