enable_testing()
find_program(ZCHECK zcheck REQUIRED)
cmake_path(GET ZCHECK PARENT_PATH installed_programs)

foreach(example cells rows)
  foreach(name harness certified same_answers by_depth against)
    add_test(NAME ${example}_${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test
             $<TARGET_FILE:zsolve-${example}> ${name})
    set_tests_properties(${example}_${name} PROPERTIES
                         ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${installed_programs})
  endforeach()
endforeach()
