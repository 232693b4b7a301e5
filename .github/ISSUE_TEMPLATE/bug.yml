name: Bug report
description: Something does not work as the manual says.
body:
  - type: markdown
    attributes:
      value: >
        **This report is public. Never include** a PIN, a backup file, a backup key, a picture of the card's back, a
        private key, or anything that `--reveal` prints. Your real xpubs, descriptors and PSBTs reveal your addresses,
        so show the fault with `--demo` if you can. If the fault could lose coins or reveal a secret, follow
        `SECURITY.md` instead.
  - type: textarea
    id: steps
    attributes:
      label: What did you do, and what happened?
      description: Give the command or the keys that you pressed, what you saw, and what you expected.
    validations:
      required: true
  - type: input
    id: versions
    attributes:
      label: Versions
      description: Give your system, your terminal, and the output of `tapstack --version` and `node --version`.
    validations:
      required: true
  - type: textarea
    id: doctor
    attributes:
      label: The output of `tapstack doctor`
      description: Leave this out if the fault is in the navigation library.
      render: text
  - type: textarea
    id: trace
    attributes:
      label: The trace
      description: >
        Run the command again with `--trace`, and paste the lines that start with `card:`. They hold no PIN and no key.
        The other lines may show your card's ident, addresses or xpubs. In the app, press `i` to see the card's commands.
      render: text
  - type: checkboxes
    id: secrets
    attributes:
      label: Secrets
      options:
        - label: I have read my report again, and it holds no secret.
          required: true
