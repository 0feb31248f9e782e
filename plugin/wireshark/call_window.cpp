// SPDX-License-Identifier: GPL-2.0-or-later
#include "wireshark/call_window.h"

#include "report/call_list.h"
#include "wireshark/guard.h"
#include "wireshark/postdissector.h"

#include <array>

namespace sipgeo::wireshark {
namespace {

using report::ListedCall;
using ListCell = stat_tap_table_item_type;

constexpr const char* kListTitle = "SIP Location Calls";

/// It has either a number or a text.
struct ListColumn {
    const char* title;
    uint32_t ListedCall::*number;
    std::string ListedCall::*text;
};

constexpr auto kListColumns = std::to_array<ListColumn>({
    {"Call", &ListedCall::call, nullptr},
    {"Frame", &ListedCall::frame, nullptr},
    {"Time", nullptr, &ListedCall::time},
    {"Caller", nullptr, &ListedCall::caller},
    {"Dialled", nullptr, &ListedCall::dialled},
    {"Location sent", nullptr, &ListedCall::sent},
    {"Location delivered", nullptr, &ListedCall::delivered},
    {"Delivered to", nullptr, &ListedCall::receiver},
});

// Wireshark keeps one table, however many windows show it.
stat_tap_table_ui list_ui;
report::CallList listed_calls;
/// Rows that have left the table. Another window that is open still points to them.
std::vector<ListCell*> retired_rows;

void free_cell(stat_tap_table*, unsigned, unsigned, ListCell* cell) {
    if (cell->type == TABLE_ITEM_STRING)
        g_free(const_cast<char*>(cell->value.string_value));
}

/// Wireshark has no call that removes a row, and a filter may now leave fewer.
void empty_list(stat_tap_table* table) {
    guarded([table] {
        listed_calls = {};
        retired_rows.insert(retired_rows.end(), table->elements, table->elements + table->num_elements);
        table->num_elements = 0;
    });
    if (list_ui.refcount > 1)
        return;
    for (ListCell* row : retired_rows) {
        for (unsigned column = 0; column < kListColumns.size(); ++column)
            free_cell(table, 0, column, &row[column]);
        g_free(row);
    }
    retired_rows.clear();
}

/// The window resets the table itself, and clears its rows as it does.
void begin_list(stat_tap_table_ui* ui) {
    if (stat_tap_find_table(ui, kListTitle) != nullptr)
        return;
    stat_tap_table* table = stat_tap_init_table(kListTitle, kListColumns.size(), 0, nullptr);
    stat_tap_add_table(ui, table);
    empty_list(table);
}

void write_row(stat_tap_table* table, unsigned row, const ListedCall& call) {
    if (row >= table->num_elements) {
        const std::array<ListCell, kListColumns.size()> blank{};
        stat_tap_init_table_row(table, row, blank.size(), blank.data());
    }
    for (unsigned index = 0; index < kListColumns.size(); ++index) {
        const ListColumn& column = kListColumns.at(index);
        ListCell* cell = stat_tap_get_field_data(table, row, index);
        free_cell(table, row, index, cell);
        cell->type = list_ui.fields[index].type;
        if (column.text == nullptr)
            cell->value.uint_value = call.*column.number;
        else
            cell->value.string_value =
                g_strdup((call.*column.text).empty() ? "-" : (call.*column.text).c_str());
    }
}

tap_packet_status list_message(void*, packet_info*, epan_dissect_t*, const void* analysis, tap_flags_t) {
    std::optional<size_t> row;
    const bool done = guarded([&] {
        row = listed_calls.add(*static_cast<const Analysis*>(analysis));
        if (row)
            write_row(stat_tap_find_table(&list_ui, kListTitle), static_cast<unsigned>(*row),
                      listed_calls.at(*row));
    });
    if (!done)
        return TAP_PACKET_FAILED;
    return row ? TAP_PACKET_REDRAW : TAP_PACKET_DONT_REDRAW;
}

} // namespace

void register_call_window() {
    static std::array<stat_tap_table_item, kListColumns.size()> headings;
    std::ranges::transform(kListColumns, headings.begin(), [](const ListColumn& column) {
        return column.text == nullptr
                   ? stat_tap_table_item{TABLE_ITEM_UINT, TAP_ALIGN_RIGHT, column.title, "%u"}
                   : stat_tap_table_item{TABLE_ITEM_STRING, TAP_ALIGN_LEFT, column.title, "%s"};
    });
    static tap_param filter{PARAM_FILTER, "filter", "Filter", nullptr, TRUE};

    list_ui.group = kTelephonyMenu;
    list_ui.title = kListTitle;
    list_ui.tap_name = kTapName;
    list_ui.cli_string = "sipgeo,list";
    list_ui.stat_tap_init_cb = begin_list;
    list_ui.packet_func = list_message;
    list_ui.stat_tap_reset_table_cb = empty_list;
    list_ui.stat_tap_free_table_item_cb = free_cell;
    list_ui.nfields = headings.size();
    list_ui.fields = headings.data();
    list_ui.nparams = 1;
    list_ui.params = &filter;
    register_stat_tap_table_ui(&list_ui);
}

} // namespace sipgeo::wireshark
