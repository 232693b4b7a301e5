// conf's writer loads when-exit, which catches every signal and raises it again, so a host's handlers would run twice.
// The hook only removes the files of unfinished asynchronous writes, and conf makes none.
export default function whenExit() {}
