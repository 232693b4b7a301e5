name: Report from a real card
description: You tried tapstack with a physical card. Tell us how it went, even if everything worked.
body:
  - type: markdown
    attributes:
      value: >
        tapstack has been tested only with simulated cards, so please use a card that holds no coins.
        **This report is public. Never include** a PIN, a backup file, a backup key, a picture of the card's back, a
        private key, or anything that `--reveal` prints. If you found a fault that could lose coins or reveal a secret,
        follow `SECURITY.md` instead.
  - type: dropdown
    id: product
    attributes:
      label: Card
      options: [TAPSIGNER, SATSCARD, SATSCHIP]
    validations:
      required: true
  - type: input
    id: firmware
    attributes:
      label: Firmware
      description: "`tapstack status` shows it."
  - type: input
    id: setting
    attributes:
      label: Reader, system and version
      description: Give the reader's make and model, your system, and the output of `tapstack --version`.
    validations:
      required: true
  - type: checkboxes
    id: worked
    attributes:
      label: What worked?
      options:
        - label: The card was shown as genuine
        - label: Setting it up
        - label: Backing it up
        - label: Changing the PIN
        - label: My wallet showed the same addresses
        - label: Signing, and my wallet accepted the result
        - label: Unsealing a slot
  - type: textarea
    id: failed
    attributes:
      label: What did not work?
      description: Give the command or the keys that you pressed, and the message that you saw.
  - type: textarea
    id: doctor
    attributes:
      label: The output of `tapstack doctor`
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
