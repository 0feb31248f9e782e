// SPDX-License-Identifier: GPL-2.0-or-later
#ifdef _WIN32
#include "report/platform.h"

#include "base/glib_ptr.h"
#include "base/text.h"
#include "report/precious.h"

#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <cerrno>

namespace sipgeo::report::platform {
namespace {

using Way = Destination::Way;

Destination refused(const char* cause) {
    return {.cause = cause};
}

/// Empty if the text is not UTF-8.
std::wstring wide(const std::string& text) {
    const Owned<gunichar2> units(g_utf8_to_utf16(text.c_str(), -1, nullptr, nullptr, nullptr));
    return units ? reinterpret_cast<const wchar_t*>(units.get()) : L"";
}

/// The path that `get(buffer, size)` writes, as UTF-8; empty on failure.
template <class Get>
std::string path_from(Get get) {
    constexpr DWORD kLongestPath = 32768;
    std::wstring path(kLongestPath, L'\0');
    get(path.data(), kLongestPath);
    const Owned<char> text(
        g_utf16_to_utf8(reinterpret_cast<const gunichar2*>(path.c_str()), -1, nullptr, nullptr, nullptr));
    return text ? text.get() : "";
}

/// Devices are told by name, since opening a pipe to look at it would use up its reader.
Destination device_named(Bytes name) {
    if (is_any_of(name, {"NUL", "CON"}) || istarts_with(name, "pipe\\"))
        return {.way = Way::Device};
    return refused("It is a disk or another device");
}

/// Asking to have the file alone finds everyone who has it open, under any name.
Destination existing_file(const std::string& path) {
    const HANDLE file = CreateFileW(wide(path).c_str(), GENERIC_WRITE, 0, nullptr, OPEN_EXISTING, 0, nullptr);
    if (file == INVALID_HANDLE_VALUE)
        return refused(GetLastError() == ERROR_SHARING_VIOLATION
                           ? "It is being read or written, as the capture or by another program"
                           : "It is read-only");
    const std::string past_links =
        path_from([&](wchar_t* buffer, DWORD size) { GetFinalPathNameByHandleW(file, buffer, size, 0); });
    CloseHandle(file);
    if (const char* cause = precious_content(path))
        return refused(cause);
    return {.way = Way::File, .path = past_links.empty() ? path : past_links};
}

} // namespace

Destination destination_of(const std::string& path) {
    // This also turns a reserved name such as NUL into its device's path.
    const std::string whole = path_from(
        [&](wchar_t* buffer, DWORD size) { GetFullPathNameW(wide(path).c_str(), size, buffer, nullptr); });
    if (whole.empty())
        return refused(g_strerror(EINVAL));
    constexpr Bytes kDevices = R"(\\.\)";
    if (whole.starts_with(kDevices))
        return device_named(Bytes(whole).substr(kDevices.size()));

    const DWORD attributes = GetFileAttributesW(wide(whole).c_str());
    if (attributes == INVALID_FILE_ATTRIBUTES) {
        const DWORD error = GetLastError();
        if (error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND)
            return {.way = Way::File, .path = whole};
        return refused(Owned<char>(g_win32_error_message(static_cast<int>(error))).get());
    }
    if ((attributes & FILE_ATTRIBUTE_DIRECTORY) != 0)
        return refused(g_strerror(EISDIR));
    if ((attributes & FILE_ATTRIBUTE_READONLY) != 0)
        return refused("It is read-only");
    return existing_file(whole);
}

bool is_same_path(const std::string& one, const std::string& other) {
    return CompareStringOrdinal(wide(one).c_str(), -1, wide(other).c_str(), -1, TRUE) == CSTR_EQUAL;
}

int duplicate(int descriptor) {
    return _dup(descriptor);
}

FILE* open_binary(int descriptor) {
    return _setmode(descriptor, _O_BINARY) < 0 ? nullptr : _fdopen(descriptor, "wb");
}

} // namespace sipgeo::report::platform
#endif
