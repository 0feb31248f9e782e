-- Wireshark 4.0 has Lua 5.2, and 4.4 has 5.4.
std = "lua52"
max_line_length = 120
read_globals = {
    "FileHandler", "NSTime", "register_filehandler", "report_failure",
    "wtap_encaps", "wtap_presence_flags", "wtap_rec_types", "wtap_tsprecs",
}
files["plugin/tests"] = {read_globals = {"Dissector", "DissectorTable", "Field", "Proto", "ProtoField"}}
