# Copy to .github/workflows/ in a private repository that holds export.csv. Give it counts, never a list of patients.
name: Republish
on:
  push:
    paths: [export.csv]
  workflow_dispatch:
permissions:
  contents: write
  pages: write
  id-token: write
concurrency: republish
jobs:
  republish:
    runs-on: ubuntu-latest
    environment: github-pages
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install --no-save "git+$CURVECAST_GIT_URL"
        env:
          CURVECAST_GIT_URL: ${{ vars.CURVECAST_GIT_URL }}
      - run: npx --no-install curvecast update --project ours.curvecast.json --file export.csv
      # Flags are not remembered: repeat here each --leave-out of your first publish.
      - run: npx --no-install curvecast publish --project ours.curvecast.json --out site --small-places hide
      - name: Keep this week's version
        run: |
          git add ours.curvecast.json
          git diff --cached --quiet && exit
          git -c user.name=republish -c user.email=republish@example.invalid commit -m "Add the latest export"
          git push
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site
      - uses: actions/deploy-pages@v4
