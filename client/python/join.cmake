# Joins the package into the one file linea.py, which can be copied into a virtual environment.
# Takes FOLDER, PARTS (each after those that it imports) and OUTPUT.
file(READ "${FOLDER}/__init__.py" front)
string(REGEX REPLACE "from \\.[a-z]+ import [^\n]*\n" "" joined "${front}")
foreach(part IN LISTS PARTS)
    file(READ "${FOLDER}/${part}.py" text)
    string(REGEX REPLACE "from (\\.[a-z]+|__future__) import [^\n]*\n" "" text "${text}")
    string(APPEND joined "\n\n# ${part}.py\n\n${text}")
endforeach()
file(WRITE "${OUTPUT}" "${joined}")
