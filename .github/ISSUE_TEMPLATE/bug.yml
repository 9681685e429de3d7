name: Bug report / 不具合の報告
description: Something went wrong, or a radio behaves differently from its simulator. English or Japanese.
labels: [bug]
body:
  - type: input
    id: radio
    attributes:
      label: Radio, firmware and cable / 無線機、ファームウェア、ケーブル
      placeholder: FTX-1 Optima, MAIN 1.08, USB-C
    validations:
      required: true
  - type: input
    id: computer
    attributes:
      label: Rigtab version, browser and system / Rigtab のバージョン、ブラウザー、OS
      description: The version is at the bottom right of the page, or in `rigtab --version`.
    validations:
      required: true
  - type: textarea
    id: what
    attributes:
      label: What you did, what you expected and what happened / 操作、期待した結果、実際の結果
      description: Copy any message word for word. / メッセージはそのまま貼り付けてください。
    validations:
      required: true
  - type: textarea
    id: check
    attributes:
      label: The radio check / 無線機チェックの結果
      description: |
        Rigtab is tested against simulators, so this report is how we learn what your radio does.
        Run the radio check in the Monitor tab, or `rigtab check --radio ID --port PATH`, and paste or attach the report.
        It only reads, and leaves out call signs and positions. If you cannot connect, say so here.

        「モニター」タブの無線機チェックか上のコマンドを実行し、結果を貼り付けてください。読み出すだけで、コールサインと位置情報は含まれません。接続できない場合はその旨をお書きください。
    validations:
      required: true
  - type: textarea
    id: files
    attributes:
      label: Files / ファイル
      description: A list that would not import, or the Monitor's log. These are public, and may hold call signs and positions.
