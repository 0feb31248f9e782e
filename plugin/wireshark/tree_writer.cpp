// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/tree_writer.h"

#include "wireshark/registry.h"

#include <array>

namespace sipgeo::wireshark {
namespace {

using display::Item;

struct Range {
    tvbuff_t* tvb;
    int start;
    int length;
};

/// Turns slices back into places in data sources. A decoded buffer becomes one when it is first needed.
class Sources {
public:
    Sources(const FoundMessage& found, packet_info* pinfo) : found_(found), pinfo_(pinfo) {}

    Range range_of(Bytes bytes) {
        const Slice& slice = found_.slice;
        if (encloses(slice.bytes, bytes))
            return within(slice.source, slice.offset, slice.bytes, bytes);
        const std::list<Buffers::Buffer>& buffers = found_.analysis->message.buffers.all();
        size_t index = 0;
        for (auto buffer = buffers.begin(); buffer != buffers.end() && bytes.data() != nullptr;
             ++buffer, ++index)
            if (encloses(buffer->data, bytes))
                return within(source_of(*buffer, index), 0, buffer->data, bytes);
        return {slice.source, static_cast<int>(slice.offset), 0};
    }

private:
    static Range within(tvbuff_t* tvb, size_t offset, Bytes whole, Bytes part) {
        // epan refuses even an empty item that starts past the last captured byte.
        const size_t start = std::min(before(whole, part).size(), std::max<size_t>(whole.size(), 1) - 1);
        return {tvb, static_cast<int>(offset + start), static_cast<int>(part.size())};
    }

    tvbuff_t* source_of(const Buffers::Buffer& buffer, size_t index) {
        if (decoded_ == nullptr)
            decoded_ = static_cast<tvbuff_t**>(
                wmem_alloc0(pinfo_->pool, sizeof(void*) * found_.analysis->message.buffers.all().size()));
        if (decoded_[index] == nullptr) {
            decoded_[index] = tvb_new_child_real_data(
                found_.slice.source, reinterpret_cast<const uint8_t*>(buffer.data.data()),
                static_cast<unsigned>(buffer.data.size()), static_cast<int>(buffer.data.size()));
            add_new_data_source(pinfo_, decoded_[index], buffer.name);
        }
        return decoded_[index];
    }

    const FoundMessage& found_;
    packet_info* pinfo_;
    tvbuff_t** decoded_ = nullptr;
};

struct ItemAdder {
    proto_tree* parent;
    int id;
    Range at;

    proto_item* operator()(std::monostate) const {
        return proto_tree_add_item(parent, id, at.tvb, at.start, at.length, ENC_NA);
    }
    proto_item* operator()(Bytes text) const {
        return proto_tree_add_string(parent, id, at.tvb, at.start, at.length, text.data());
    }
    proto_item* operator()(double number) const {
        return proto_tree_add_double(parent, id, at.tvb, at.start, at.length, number);
    }
    proto_item* operator()(uint32_t number) const {
        return proto_tree_add_uint(parent, id, at.tvb, at.start, at.length, number);
    }
    proto_item* operator()(uint64_t number) const {
        return proto_tree_add_uint64(parent, id, at.tvb, at.start, at.length, number);
    }
    proto_item* operator()(bool flag) const {
        return proto_tree_add_boolean(parent, id, at.tvb, at.start, at.length, flag ? 1 : 0);
    }
    proto_item* operator()(Time time) const {
        return add_time(time.time_since_epoch(),
                        std::chrono::floor<std::chrono::seconds>(time.time_since_epoch()));
    }
    proto_item* operator()(Duration span) const {
        return add_time(span, std::chrono::duration_cast<std::chrono::seconds>(span));
    }

    [[nodiscard]] proto_item* add_time(Duration exact, std::chrono::seconds whole) const {
        const nstime_t time{static_cast<time_t>(whole.count()),
                            static_cast<int>(std::chrono::nanoseconds(exact - whole).count())};
        return proto_tree_add_time(parent, id, at.tvb, at.start, at.length, &time);
    }
};

void raise(const Item& item, packet_info* pinfo, proto_item* added) {
    // The Expert Information dialog lists a finding under the protocol that is current.
    const char* outer = pinfo->current_proto;
    if (info(*item.rule).protocol == Protocol::pidflo)
        pinfo->current_proto = proto_get_protocol_short_name(find_protocol_by_id(id_of(Field::Pidflo)));
    expert_add_info_format(pinfo, added, expert_of(*item.rule), "%s", item.label.data());
    pinfo->current_proto = outer;
}

} // namespace

void write_tree(const display::Tree& items, const FoundMessage& found, packet_info* pinfo, proto_tree* root) {
    constexpr size_t kDeepest = 16;
    std::array<proto_tree*, kDeepest> parents{root};
    Sources sources(found, pinfo);
    const std::vector<Item>& list = items.items();
    for (size_t i = 0; i < list.size(); ++i) {
        const Item& item = list[i];
        proto_tree* parent = parents[item.depth];
        proto_item* added =
            std::visit(ItemAdder{parent, id_of(item.field), sources.range_of(item.bytes)}, item.value);
        // For a field that nobody asked for, a hidden tree hands back the parent.
        if (added != parent) {
            if (item.generated)
                proto_item_set_generated(added);
            if (info(item.field).type == FieldType::Url)
                proto_item_set_url(added);
            if (!item.label.empty())
                proto_item_set_text(added, "%s", item.label.data());
        }
        if (item.rule)
            raise(item, pinfo, added);
        if (i + 1 < list.size() && list[i + 1].depth > item.depth)
            parents[item.depth + 1U] = proto_item_add_subtree(added, subtree_of(item.field));
    }
}

} // namespace sipgeo::wireshark
