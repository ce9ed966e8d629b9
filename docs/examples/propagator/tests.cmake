enable_testing()
find_program(ZCHECK zcheck REQUIRED)
cmake_path(GET ZCHECK PARENT_PATH installed_programs)

add_test(NAME harness COMMAND check-cross)
foreach(name same_answers fires uncertified disabled bench ablation)
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test $<TARGET_FILE:zsolve-cross> ${name})
  set_tests_properties(${name} PROPERTIES
                       ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${installed_programs})
endforeach()
