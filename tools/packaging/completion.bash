# shellcheck shell=bash
# Bash completion for zsolve and zcheck. It reads the program's own --help, and else offers files.

_zsolve() {
  local program=$1 word=$2 previous=$3 command=() help choices=
  if [[ $program == *zsolve ]] && ((COMP_CWORD > 1)); then command=("${COMP_WORDS[1]}"); fi
  help=$("$program" "${command[@]}" --help 2>/dev/null) || return 0
  if [[ $word == -* ]]; then
    choices=$(grep -oE '^  -[^ ]*' <<<"$help" | grep -oE -- '--[a-z0-9-]+')
  elif [[ $previous =~ ^--[a-z-]+$ ]]; then
    choices=$(sed -n "s/^  $previous [^ ]*{\([^}]*\)}.*/\1/p" <<<"$help" | tr , ' ')
  elif ((COMP_CWORD == 1)); then
    choices=$(sed -n '/^Subcommands:/,/^$/s/^  \([a-z]\+\).*/\1/p' <<<"$help")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _zsolve zsolve zcheck
